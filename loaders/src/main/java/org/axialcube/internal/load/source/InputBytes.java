package org.axialcube.internal.load.source;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.axialcube.internal.error.ErrorCode;

/**
 * The bytes of a file or a pipe, which can be read more than once.
 *
 * @param temporary whether the file is a copy, which closing deletes
 * @param partition the values that its folders give, as {@code year=2025} does
 */
record InputBytes(String name, Path path, boolean temporary, Map<String, String> partition) implements AutoCloseable {
    private static final int BUFFER = 1 << 16;

    static InputBytes of(Path path, Map<String, String> partition) {
        InputBytes file = new InputBytes(path.toString(), path, false, partition);
        try {
            if (!Files.isRegularFile(path)) {
                try (InputStream pipe = Files.newInputStream(path)) {
                    return copy(file.name, pipe, partition);
                }
            }
            try (InputStream in = file.open()) {
                // A reader of text goes from start to end, but the others need a file in which to seek.
                return in instanceof GZIPInputStream && FileType.of(file.head()) != FileType.TEXT
                        ? copy(file.name, file.open(), partition)
                        : file;
            }
        } catch (IOException e) {
            throw ErrorCode.io("read " + path, e);
        }
    }

    /** Copies a stream to a temporary file, unpacking it if need be, and closes it. */
    static InputBytes copy(String name, InputStream stream, Map<String, String> partition) throws IOException {
        InputBytes copy = new InputBytes(name, Files.createTempFile("axial-", ".tmp"), true, partition);
        copy.path.toFile().deleteOnExit();
        try (InputStream in = unpacked(stream);
                OutputStream out = Files.newOutputStream(copy.path)) {
            byte[] head = in.readNBytes(BUFFER);
            out.write(head);
            (FileType.of(head) == FileType.TEXT ? LineGuard.over(in, head, name) : in).transferTo(out);
            return copy;
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    private static InputStream unpacked(InputStream stream) throws IOException {
        PushbackInputStream in = new PushbackInputStream(stream, 2) {
            /** GZIPInputStream takes 0 to mean that no further gzip member follows, though a pipe may only be slow. */
            @Override
            public int available() {
                return 1;
            }
        };
        byte[] magic = in.readNBytes(2);
        in.unread(magic);
        return Arrays.equals(magic, new byte[] {0x1F, (byte) 0x8B}) ? new GZIPInputStream(in, BUFFER) : in;
    }

    /** Opens the bytes, and unpacks them if they are gzipped. */
    InputStream open() throws IOException {
        return unpacked(Files.newInputStream(path));
    }

    /** Returns enough of the first bytes to tell the type of the file. */
    byte[] head() throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(BUFFER);
        }
    }

    static void close(Closeable stream, String name) {
        try {
            stream.close();
        } catch (IOException e) {
            throw ErrorCode.io("close " + name, e);
        }
    }

    @Override
    public void close() {
        if (temporary) {
            close(() -> Files.deleteIfExists(path), name);
        }
    }
}
