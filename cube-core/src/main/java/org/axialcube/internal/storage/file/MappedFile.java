package org.axialcube.internal.storage.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.error.MemoryFaults;
import org.jspecify.annotations.Nullable;

/**
 * The mapping of a file that should never change, but which a failing disk or another program may change all the same.
 *
 * <p>A checksum that was verified in the mapping holds for as long as {@link #bytes} gives the same object. {@link
 * #refresh} replaces that object when the file has been modified, and in any case after {@link #MAX_TRUST}.
 *
 * <p>Checksums are always computed over a copy on the heap. The JVM survives a fault in its routine for copying, but
 * aborts on one in its routine for CRCs.
 */
public final class MappedFile {
    /** How long a verified checksum is trusted. */
    static final Duration MAX_TRUST = Duration.ofSeconds(60);

    /** The least time between two checks of the length and the modification time of a file that is being read. */
    static final Duration POLL_INTERVAL = Duration.ofMillis(10);

    private static final long POLL_NANOS = POLL_INTERVAL.toNanos();
    private static final int CHECK_BUFFER_BYTES = 32 << 10;

    private final Storage storage;
    private final String name;
    private volatile ByteBuffer bytes;
    private volatile long polledAt;
    private long trustedSince;

    /** The stamp that the file had when it was mapped. It is null if the file is unfinished or temporary. */
    private @Nullable Object stamp;

    /** While the file is being written, maps as much as there is of it. */
    private volatile @Nullable Supplier<ByteBuffer> growth;

    /** Wraps bytes whose file is not watched for changes. */
    MappedFile(Storage storage, String name, ByteBuffer bytes) {
        this.storage = storage;
        this.name = name;
        this.bytes = bytes;
    }

    /** Maps a finished file, which must have this length. */
    static MappedFile open(Storage storage, String name, long length) {
        MappedFile file = new MappedFile(storage, name, ByteBuffer.allocate(0));
        file.map(length);
        return file;
    }

    /** Stands for a file that is still being written. It is mapped only when a part of it is read. */
    static MappedFile growing(Storage storage, String name, Supplier<ByteBuffer> mapSoFar) {
        MappedFile file = new MappedFile(storage, name, ByteBuffer.allocate(0));
        file.growth = mapSoFar;
        return file;
    }

    /** Maps the whole of the file as it now is, and watches it from then on. */
    synchronized void map(long length) {
        Object before = storage.stamp(name);
        ByteBuffer whole = storage.map(name);
        if (whole.limit() != length) {
            throw Damage.of(description(), "it has " + whole.limit() + " bytes, not " + length);
        }
        bytes = whole;
        growth = null;
        stamp = before;
        trustedSince = storage.nanoTime();
        polledAt = trustedSince;
    }

    /** Makes sure that {@link #bytes} covers everything before an offset, even if the file is still being written. */
    void ensureMapped(int end) {
        if (growth != null) {
            synchronized (this) {
                Supplier<ByteBuffer> mapSoFar = growth;
                if (mapSoFar != null && bytes.limit() < end) {
                    bytes = mapSoFar.get();
                }
            }
        }
    }

    String description() {
        return storage.describe(name);
    }

    /** Returns the whole mapping. A range that has passed {@link #check} can be trusted while this gives the same object. */
    public ByteBuffer bytes() {
        return bytes;
    }

    /** Polls the file unless that was done a moment ago. Code that reads in place calls this before each piece of work. */
    public void refresh() {
        if (storage.nanoTime() - polledAt >= POLL_NANOS) {
            poll();
        }
    }

    /**
     * Expires the earlier checksum checks if they are too old, and fails if the file's length has changed. A file that
     * was modified or replaced is mapped again. One that was deleted, as by a vacuum, stays readable through its
     * mapping.
     */
    public synchronized void poll() {
        long now = storage.nanoTime();
        Object found = stamp == null ? null : storage.stamp(name);
        if (found != null && !found.equals(stamp)) {
            // If this fails, the next reader has to fail too.
            polledAt = now - POLL_NANOS;
            map(bytes.limit());
        } else if (stamp != null && now - trustedSince >= MAX_TRUST.toNanos()) {
            bytes = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
            trustedSince = now;
        }
        polledAt = now;
    }

    /** Copies a range, unchecked, to the start of a new array that has {@code padding} zeros after it. */
    byte[] copy(int offset, int length, int padding) {
        refresh();
        byte[] copy = new byte[length + padding];
        read(bytes, offset, copy, length);
        return copy;
    }

    /** Does what {@link #copy} does, and verifies the copy. */
    public byte[] checkedCopy(int offset, int length, int expected, int padding) {
        byte[] copy = copy(offset, length, padding);
        checkCopy(copy, 0, offset, length, expected);
        return copy;
    }

    /** Verifies the checksum of a range, whose bytes are at {@code start} in a copy. */
    public void checkCopy(byte[] copy, int start, int offset, int length, int expected) {
        CRC32C crc = new CRC32C();
        crc.update(copy, start, length);
        compare(crc, offset, length, expected);
    }

    /** Verifies the checksum of a range of one of this file's mappings. */
    public void check(ByteBuffer mapping, int offset, int length, int expected) {
        transfer(mapping, offset, length, expected, CHECK_BUFFER_BYTES, (buffer, count) -> {});
    }

    /**
     * Passes a range to a sink in pieces, and then fails unless the bytes that it passed have the expected checksum.
     */
    void transfer(
            ByteBuffer mapping, int offset, int length, int expected, int bufferBytes, ObjIntConsumer<byte[]> sink) {
        CRC32C crc = new CRC32C();
        byte[] buffer = new byte[Math.min(length, bufferBytes)];
        for (int done = 0; done < length; ) {
            int count = Math.min(buffer.length, length - done);
            read(mapping, offset + done, buffer, count);
            crc.update(buffer, 0, count);
            sink.accept(buffer, count);
            done += count;
        }
        compare(crc, offset, length, expected);
    }

    private void read(ByteBuffer mapping, int offset, byte[] out, int length) {
        try {
            mapping.get(offset, out, 0, length);
            MemoryFaults.raisePending();
        } catch (InternalError fault) {
            throw withCause(ErrorCode.IO.of(
                    "Cannot read " + description() + ": it shrank while it was being read, or its disk failed."
                            + " Run `axial verify` on the database.",
                    fault));
        }
    }

    private void compare(CRC32C crc, int offset, int length, int expected) {
        if ((int) crc.getValue() != expected) {
            throw withCause(Damage.wrongChecksum(description(), offset, length, (int) crc.getValue(), expected));
        }
    }

    /**
     * Returns the error for a change of the file's length, if there was one, since that is the cause of the failed
     * read.
     */
    private AxialException withCause(AxialException failure) {
        try {
            poll();
            return failure;
        } catch (AxialException changed) {
            return changed;
        }
    }
}
