package org.axialcube.internal.error;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.function.Supplier;
import org.axialcube.AxialException;
import org.jspecify.annotations.Nullable;

/** A kind of failure. The SQLSTATEs are PostgreSQL's, so that tools written for it react as they should. */
public enum ErrorCode {
    PROTOCOL("08P01"),
    UNSUPPORTED("0A000"),
    OUT_OF_RANGE("22003"),
    DIVISION_BY_ZERO("22012"),
    BAD_ENCODING("22021"),
    BAD_ARGUMENT("22023"),
    BAD_VALUE("22P02"),
    BAD_BINARY("22P03"),
    BAD_FILE("22P04"),
    UNTRANSLATABLE("22P05"),
    TOO_MANY_ROWS("21000"),
    NULL_KEY("23502"),
    UNKNOWN_KEY("23503"),
    DUPLICATE_KEY("23505"),
    OUTSIDE_CONDITION("23514"),
    IN_TRANSACTION("25001"),
    READ_ONLY("25006"),
    NO_TRANSACTION("25P01"),
    FAILED_TRANSACTION("25P02"),
    IDLE_TRANSACTION("25P03"),
    NO_STATEMENT("26000"),
    NOT_AUTHORIZED("28000"),
    WRONG_PASSWORD("28P01"),
    NO_CURSOR("34000"),
    NO_SAVEPOINT("3B001"),
    NO_DATABASE("3D000"),
    SERIALIZATION("40001"),
    SYNTAX("42601"),
    NO_COLUMN("42703"),
    NO_OBJECT("42704"),
    NOT_GROUPED("42803"),
    TYPE_MISMATCH("42804"),
    NO_FUNCTION("42883"),
    NO_TABLE("42P01"),
    NO_PARAMETER("42P02"),
    DUPLICATE_CURSOR("42P03"),
    DUPLICATE_STATEMENT("42P05"),
    BAD_MODEL("42P16"),
    OUT_OF_MEMORY("53200"),
    TOO_MANY_CONNECTIONS("53300"),
    LIMIT("54000"),
    WRONG_STATE("55000"),
    FIXED_SETTING("55P02"),
    LOCKED("55P03"),
    CANCELLED("57014"),
    SHUTDOWN("57P01"),
    IO("58030"),
    INTERNAL("XX000"),
    CORRUPT("XX001");

    private final String sqlState;

    ErrorCode(String sqlState) {
        this.sqlState = sqlState;
    }

    public String sqlState() {
        return sqlState;
    }

    public boolean is(AxialException failure) {
        return sqlState.equals(failure.sqlState());
    }

    public AxialException of(String message) {
        return new AxialException(message, sqlState, null);
    }

    public AxialException of(String message, Throwable cause) {
        return new AxialException(message, sqlState, cause);
    }

    /** Converts anything that stopped a statement into an exception that can be shown to the user. */
    public static AxialException from(Throwable failure) {
        if (failure instanceof AxialException known) {
            return known;
        }
        if (failure instanceof StackOverflowError) {
            return LIMIT.of("The query is too deeply nested to run.");
        }
        if (MemoryFaults.isFault(failure)) {
            return IO.of(
                    "Cannot read a file of the database: it shrank while it was being read, or its disk failed."
                            + " Run `axial verify` on the database.",
                    failure);
        }
        return failure instanceof OutOfMemoryError
                ? OUT_OF_MEMORY.of(
                        "Java ran out of memory. Narrow the query, or give Java a larger heap (-Xmx).", failure)
                : INTERNAL.of("Internal error, which is a bug in Axial: " + failure, failure);
    }

    /** Runs an action for a caller of the public API, and throws any {@link Error} as an {@link AxialException}. */
    public static <T extends @Nullable Object> T translateErrors(Supplier<T> action) {
        try {
            try {
                return action.get();
            } finally {
                MemoryFaults.raisePending();
            }
        } catch (Error e) {
            throw from(e);
        }
    }

    /** Returns a copy of a failure whose message starts with the place where it happened. */
    public static AxialException at(String place, AxialException failure) {
        return new AxialException(place + ": " + failure.getMessage(), failure.sqlState(), failure);
    }

    /** Reports a failed file operation. The JDK leaves the reason out of the commonest ones, so this adds it. */
    public static AxialException io(String action, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "no such file or directory";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            reason = "a file is in the way";
        } else if (cause instanceof CharacterCodingException) {
            reason = "it is not UTF-8 text";
        } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
            reason = failure.getReason();
        } else {
            reason = String.valueOf(cause.getMessage());
        }
        return IO.of("Cannot " + action + ": " + reason + ".", cause);
    }

    /** Whether an error comes from the values in some row, as those of SQLSTATE classes 21 and 22 do. */
    public static boolean isDataError(AxialException failure) {
        return failure.sqlState().startsWith("21") || failure.sqlState().startsWith("22");
    }
}
