package org.axialcube.internal.storage.file;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.error.Log;

/**
 * A file in Java's temporary directory, to which a query spills checksummed blocks. Any thread may use it.
 *
 * <p>Its name is removed as soon as it is open, where the operating system allows that, so even a killed process leaves
 * nothing behind. It is not read through a channel, which an interrupt would close.
 */
public final class TemporaryFile implements AutoCloseable {
    /** Where a block was written. */
    public record Position(long offset, int length, int checksum) {}

    private final Path directory = Path.of(System.getProperty("java.io.tmpdir"));
    private final File name;
    private final RandomAccessFile file;
    private final boolean unlinked;

    /** It leaves a tenth of the space that was free, since the database may be on the same disk. */
    private final long maxSize;

    private long size;
    private volatile boolean closed;

    public TemporaryFile() {
        try {
            this.name = Files.createTempFile(directory, "axial-", ".spill").toFile();
            // A file system that cannot say how much is free answers 0.
            long free = name.getUsableSpace();
            this.maxSize = free > 0 ? free / 10 * 9 : Long.MAX_VALUE;
            try {
                this.file = new RandomAccessFile(name, "rw");
            } finally {
                this.unlinked = name.delete();
            }
        } catch (IOException e) {
            throw failure("create", e);
        }
    }

    public Position write(ByteWriter block) {
        int checksum = block.checksum(0);
        synchronized (this) {
            try {
                if (size + block.size() > maxSize) {
                    throw new IOException("the disk is nearly full");
                }
                file.seek(size);
                file.write(block.array(), 0, block.size());
            } catch (IOException e) {
                throw failure("write", e);
            }
            size += block.size();
            return new Position(size - block.size(), block.size(), checksum);
        }
    }

    public byte[] read(Position position) {
        byte[] block = new byte[position.length()];
        try {
            synchronized (this) {
                file.seek(position.offset());
                file.readFully(block);
            }
            if (ByteReader.checksum(ByteBuffer.wrap(block), 0, block.length) != position.checksum()) {
                throw new IOException("it does not hold what was written");
            }
        } catch (IOException e) {
            throw failure("read", e);
        }
        return block;
    }

    public boolean isClosed() {
        return closed;
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            file.close();
            if (!unlinked) {
                Files.deleteIfExists(name.toPath());
            }
        } catch (IOException e) {
            Log.warn("The temporary file " + name + " could not be removed.", e);
        }
    }

    private AxialException failure(String verb, IOException cause) {
        return ErrorCode.IO.of(
                ErrorCode.io(verb + " a temporary file in " + directory, cause).getMessage()
                        + " The query needs one because its rows exceed its memory. Make room there, choose another"
                        + " directory (-Djava.io.tmpdir), or give Java a larger heap (-Xmx).",
                cause);
    }
}
