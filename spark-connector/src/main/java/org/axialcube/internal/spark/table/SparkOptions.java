package org.axialcube.internal.spark.table;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.axialcube.AxialException;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.DerivedCache;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/** The options of a catalog, a reader or a writer: the database, the snapshot to read, and how to read or write it. */
public record SparkOptions(CaseInsensitiveStringMap values) {
    private static final String SNAPSHOT = "snapshot";

    /** The driver's open databases. Spark makes a new source for each table, so they have no other place to be shared. */
    private static final DerivedCache STORES = new DerivedCache();

    public SparkOptions with(Map<String, String> others) {
        Map<String, String> all = new HashMap<>(values);
        all.putAll(new CaseInsensitiveStringMap(others));
        return new SparkOptions(new CaseInsensitiveStringMap(all));
    }

    public SparkOptions atSnapshot(String number) {
        return with(Map.of(SNAPSHOT, number));
    }

    /** Returns the same options, for the snapshot that was the newest at a time. */
    public SparkOptions asOf(Instant time) {
        return store().history().entries().stream()
                .filter(entry -> !entry.committed().isAfter(time))
                .reduce((older, newer) -> newer)
                .map(entry -> atSnapshot(Long.toString(entry.number())))
                .orElseThrow(
                        () -> ErrorCode.BAD_ARGUMENT.of("The database has no snapshot from " + time + " or before."));
    }

    String required(String name) {
        String value = values.get(name);
        if (value == null) {
            throw ErrorCode.BAD_ARGUMENT.of("Axial needs the option \"" + name + "\".");
        }
        return value;
    }

    Store store() {
        String path = required("path");
        if (path.matches("(?i)(?!file:)[a-z][a-z0-9+.-]+://.*")) {
            throw ErrorCode.UNSUPPORTED.of(
                    path + " is not a directory. Mount the database at the same path on every node.");
        }
        Path directory = directory(path).toAbsolutePath().normalize();
        return STORES.get(directory, Store.class, () -> Store.at(directory));
    }

    /** Hadoop writes a {@code file:} path as it is, and Java with escapes. */
    private static Path directory(String path) {
        Path plain = Path.of(path.replaceFirst("^file:(//)?", ""));
        try {
            return path.startsWith("file:") && !Files.exists(plain) ? Path.of(URI.create(path)) : plain;
        } catch (IllegalArgumentException noUri) {
            return plain;
        }
    }

    /** Returns any option that is given by which other sources are told to overwrite only some rows. */
    @Nullable
    String partialOverwrite() {
        if ("dynamic".equalsIgnoreCase(values.get("partitionOverwriteMode"))) {
            return "partitionOverwriteMode";
        }
        return values.containsKey("replaceWhere") ? "replaceWhere" : null;
    }

    boolean isTimeTravel() {
        return values.containsKey(SNAPSHOT);
    }

    /** Returns the snapshot that was asked for, or else the newest when the query being planned first looked. */
    public Snapshot snapshot() {
        if (values.containsKey("versionAsOf") || values.containsKey("timestampAsOf")) {
            throw ErrorCode.BAD_ARGUMENT.of(
                    "To read an earlier state, use the option \"snapshot\", or VERSION AS OF in the catalog.");
        }
        return isTimeTravel()
                ? store().snapshot((Long) parsed(SNAPSHOT, Type.BIGINT))
                : QuerySnapshot.of(store()).snapshot();
    }

    private Object parsed(String name, Type type) {
        try {
            return ValueText.parse(type, required(name));
        } catch (AxialException e) {
            throw ErrorCode.at("The option " + name, e);
        }
    }

    boolean isOn(String name, boolean defaultValue) {
        return values.containsKey(name) ? (Boolean) parsed(name, Type.BOOLEAN) : defaultValue;
    }

    Duration lockTimeout() {
        return values.containsKey("wait")
                ? Duration.ofSeconds((Long) parsed("wait", Type.BIGINT))
                : Store.DEFAULT_LOCK_TIMEOUT;
    }
}
