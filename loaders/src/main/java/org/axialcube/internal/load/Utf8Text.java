package org.axialcube.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.axialcube.internal.error.Fault;
import org.jspecify.annotations.Nullable;

/**
 * A text file in the one form that DuckDB reads reliably: uncompressed UTF-8 with one kind of line end. A file in any
 * other form is copied to a temporary one.
 */
final class Utf8Text implements AutoCloseable {
    private static final int BUFFER = 1 << 16;
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private final Path path;
    private final boolean temporary;

    private Utf8Text(Path path, boolean temporary) {
        this.path = path;
        this.temporary = temporary;
    }

    Path path() {
        return path;
    }

    static Utf8Text of(Path file, Consumer<String> notices) throws IOException {
        try (Utf8Text copy = isPlainFile(file) ? null : unpack(file)) {
            Path bytes = copy == null ? file : copy.path;
            Charset charset = wideCharset(bytes, file);
            if (charset == null) {
                Scan scan = scan(bytes);
                if (copy == null && scan == Scan.READY) {
                    return new Utf8Text(file, false);
                }
                charset = scan == Scan.NOT_UTF_8 ? LEGACY : UTF_8;
            }
            if (charset.equals(LEGACY)) {
                checkNotMixed(bytes, file);
                notices.accept(file + " is not UTF-8, so it is read as " + LEGACY + ".");
            }
            return transcode(bytes, charset, file);
        }
    }

    private static boolean isPlainFile(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return !isGzip(in);
        }
    }

    private static boolean isGzip(InputStream in) throws IOException {
        return in.read() == 0x1F && in.read() == 0x8B;
    }

    private interface Filler {
        void fill(Path target) throws IOException;
    }

    private static Utf8Text temporary(Filler filler) throws IOException {
        Utf8Text copy = new Utf8Text(Files.createTempFile("axial-", ".csv"), true);
        copy.path.toFile().deleteOnExit();
        try {
            filler.fill(copy.path);
            return copy;
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    /** Copies a pipe, or a compressed file, to one that can be read twice. */
    private static Utf8Text unpack(Path file) throws IOException {
        return temporary(target -> {
            try (PushbackInputStream in = new PushbackInputStream(Files.newInputStream(file), 2);
                    OutputStream out = Files.newOutputStream(target)) {
                byte[] start = in.readNBytes(2);
                in.unread(start);
                (isGzip(new ByteArrayInputStream(start)) ? new GZIPInputStream(in, BUFFER) : in).transferTo(out);
            }
        });
    }

    /** UTF-16, by its byte-order mark or by the zero bytes of a header in Latin letters. */
    private static @Nullable Charset wideCharset(Path bytes, Path file) throws IOException {
        try (InputStream in = Files.newInputStream(bytes)) {
            int first = in.read();
            int second = in.read();
            String magic = "" + (char) first + (char) second + (char) in.read() + (char) in.read();
            if (magic.equals("PAR1")) {
                throw Fault.BAD_FILE.of(file + " is Parquet, which must be a plain file and not piped or gzipped.");
            }
            if (magic.startsWith("PK\3")) {
                throw Fault.BAD_FILE.of(file
                        + " is a workbook or a zip archive. Axial loads CSV and Parquet; save it as one of those.");
            }
            if ((first == 0xFF && second == 0xFE) || (first > 0 && second == 0)) {
                return StandardCharsets.UTF_16LE;
            }
            return (first == 0xFE && second == 0xFF) || (first == 0 && second > 0) ? StandardCharsets.UTF_16BE : null;
        }
    }

    /** A file that is UTF-8 but for a few bytes is damaged, and another encoding would garble the rest of it. */
    private static void checkNotMixed(Path bytes, Path file) throws IOException {
        long line = 1;
        long firstBadLine = 0;
        boolean anyGood = false;
        try (Reader in = new BufferedReader(new InputStreamReader(Files.newInputStream(bytes), UTF_8))) {
            for (int next = in.read(); next >= 0; next = in.read()) {
                line += next == '\n' ? 1 : 0;
                firstBadLine = firstBadLine == 0 && next == '\uFFFD' ? line : firstBadLine;
                anyGood |= next >= 0x80 && next != '\uFFFD';
            }
        }
        if (anyGood) {
            throw Fault.BAD_FILE.of(file + " line " + firstBadLine
                    + " is not UTF-8, though other parts are. Save the whole file as UTF-8.");
        }
    }

    private enum Scan {
        READY,
        ODD_LINES,
        NOT_UTF_8
    }

    private static Scan scan(Path file) throws IOException {
        long returns = 0;
        long feeds = 0;
        long pairs = 0;
        char previous = 0;
        boolean blankLine = false;
        boolean onlySpaces = true;
        char[] chars = new char[BUFFER];
        try (Reader in = Files.newBufferedReader(file, UTF_8)) {
            for (int count = in.read(chars); count > 0; count = in.read(chars)) {
                for (int i = 0; i < count; previous = chars[i++]) {
                    boolean ends = chars[i] == '\n' || chars[i] == '\r';
                    blankLine |= ends && onlySpaces && previous == ' ';
                    onlySpaces = ends || (onlySpaces && chars[i] == ' ');
                    if (chars[i] == '\n') {
                        feeds++;
                        pairs += previous == '\r' ? 1 : 0;
                    } else if (chars[i] == '\r') {
                        returns++;
                    }
                }
            }
        } catch (CharacterCodingException e) {
            return Scan.NOT_UTF_8;
        }
        return !blankLine && (returns == 0 || (returns == pairs && feeds == pairs)) ? Scan.READY : Scan.ODD_LINES;
    }

    /** Outside quotes, line ends become line feeds, and a line of spaces becomes empty. */
    private static Utf8Text transcode(Path bytes, Charset charset, Path file) throws IOException {
        return temporary(target -> {
            try (Reader in = Files.newBufferedReader(bytes, charset);
                    Writer out = Files.newBufferedWriter(target, UTF_8)) {
                Quoting quoting = new Quoting(CsvFile.SEPARATORS);
                int indent = 0;
                for (int previous = 0, next = in.read(); next >= 0; previous = next, next = in.read()) {
                    if (!quoting.isQuoted((char) next) && (next == '\r' || next == '\n')) {
                        out.write(next == '\n' && previous == '\r' ? "" : "\n");
                        indent = 0;
                    } else if (indent >= 0 && next == ' ') {
                        indent++;
                    } else {
                        out.append(" ".repeat(Math.max(0, indent))).write(next);
                        indent = -1;
                    }
                }
            } catch (CharacterCodingException e) {
                throw Fault.BAD_FILE.of(file + " is not text in UTF-8, UTF-16 or " + LEGACY + ". Save it as UTF-8.", e);
            }
        });
    }

    @Override
    public void close() {
        try {
            if (temporary) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            throw Fault.io("delete " + path, e);
        }
    }
}
