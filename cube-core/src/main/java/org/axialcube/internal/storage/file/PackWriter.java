package org.axialcube.internal.storage.file;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32C;
import org.axialcube.internal.error.Log;
import org.jspecify.annotations.Nullable;

/** Stores blocks in new packs. Any number of threads may add to it. */
public final class PackWriter {
    private static final int PACK_BYTES = 256 << 20;
    private static final int BUFFER_BYTES = 1 << 20;

    private final Storage storage;
    private final String folder;
    private final PackResolver packs;
    private final List<Long> created = new ArrayList<>();
    private final SecureRandom ids = new SecureRandom();
    private @Nullable OpenPack open;
    private long written;

    /** Makes a writer that adds each pack to {@code packs} when it starts that pack. */
    public PackWriter(Storage storage, PackResolver packs) {
        this(storage, Pack.FOLDER, packs);
    }

    private PackWriter(Storage storage, String folder, PackResolver packs) {
        this.storage = storage;
        this.folder = folder;
        this.packs = packs;
    }

    /** Makes a writer of temporary packs, which the processes of one distributed transaction pass to each other. */
    public static PackWriter staging(Storage storage) {
        return new PackWriter(storage, SpillStore.FOLDER, new PackResolver());
    }

    private String name(long id) {
        return folder + "/" + Pack.fileName(id);
    }

    /**
     * Seals the packs and lists them in a message, which a writer in another process gives to {@link #takeOver}. This
     * writer then no longer owns them, and will not delete them.
     */
    public void handOver(ByteWriter message) {
        message.list(release(), id -> describe(id, message));
    }

    /** Gives up the packs as {@link #handOver} does, but lists only one block, for {@link #takeOverBlock}. */
    public void handOverBlock(Block block, ByteWriter message) {
        release();
        describe(block.ref().pack(), message);
        block.ref().write(message);
    }

    private List<Long> release() {
        seal();
        List<Long> released = List.copyOf(created);
        if (!released.isEmpty()) {
            storage.syncFolder(folder);
        }
        created.clear();
        return released;
    }

    private void describe(long id, ByteWriter message) {
        message.u64(id).varint(packs.find(id).orElseThrow().length());
    }

    /** Returns a block that another writer has handed over. */
    public Block takeOverBlock(ByteReader message) {
        map(message.u64(), message.varint());
        return packs.read(message);
    }

    /** Maps the packs that another writer has handed over, so that their blocks can be read and referred to. */
    public void takeOver(ByteReader message) {
        for (int count = message.count(); count > 0; count--) {
            map(message.u64(), message.varint());
        }
    }

    private synchronized void map(long id, long length) {
        if (packs.find(id).isEmpty()) {
            packs.add(Pack.open(storage, name(id), id, length));
            written += length - FileKind.HEADER_BYTES - FileKind.CHECKSUM_BYTES;
        }
    }

    public PackResolver packs() {
        return packs;
    }

    /** Returns the total size of the blocks that this writer has stored or taken over. */
    public synchronized long written() {
        return written;
    }

    /** Stores a block, which can be read at once. */
    public Block store(BlockBytes block) {
        return packs.block(add(block));
    }

    /** Stores a block. It is durable after the next {@link #seal}. */
    public BlockRef add(BlockBytes block) {
        BlockRef ref;
        OpenPack full;
        synchronized (this) {
            ref = append(block);
            full = ref.offset() + ref.length() >= PACK_BYTES ? take() : null;
        }
        // Syncing takes a while, in which other threads carry on with the next pack.
        finish(full);
        return ref;
    }

    private BlockRef append(BlockBytes block) {
        if (open == null) {
            long id = ids.nextLong();
            created.add(id);
            open = new OpenPack(id);
            packs.add(open.pack);
            open.write(FileKind.PACK.header());
        }
        BlockRef ref = block.refAt(open.id, open.length);
        open.write(block.head());
        open.write(block.body());
        written += ref.length();
        return ref;
    }

    /** Finishes, syncs and maps the pack that is being written. */
    public void seal() {
        finish(take());
    }

    private synchronized @Nullable OpenPack take() {
        OpenPack pack = open;
        open = null;
        return pack;
    }

    private void finish(@Nullable OpenPack pack) {
        if (pack != null) {
            pack.close();
            pack.pack.file().map(pack.length);
        }
    }

    /** Deletes the packs that this writer created, except those in {@code kept}. */
    public synchronized void deleteExcept(Set<Long> kept) {
        OpenPack unfinished = take();
        if (unfinished != null) {
            unfinished.output.close();
        }
        storage.deleteEach(created.stream()
                        .filter(id -> !kept.contains(id))
                        .map(this::name)
                        .toList())
                .forEach(failure ->
                        Log.warn("An unused pack could not be deleted. A later commit will try again.", failure));
    }

    private final class OpenPack {
        final long id;
        final Pack pack;
        final Storage.Output output;
        final CRC32C checksum = new CRC32C();
        final ByteBuffer pending = ByteBuffer.allocate(BUFFER_BYTES);
        int length;

        OpenPack(long id) {
            this.id = id;
            this.output = storage.create(name(id));
            this.pack = new Pack(id, MappedFile.growing(storage, name(id), this::mapSoFar));
        }

        private synchronized ByteBuffer mapSoFar() {
            flush();
            return storage.map(name(id));
        }

        synchronized void close() {
            try (output) {
                write(new ByteWriter().u32((int) checksum.getValue()));
                flush();
                output.sync();
            }
        }

        synchronized void write(ByteWriter bytes) {
            checksum.update(bytes.array(), 0, bytes.size());
            length += bytes.size();
            if (bytes.size() > pending.remaining()) {
                flush();
                output.write(bytes.array(), bytes.size());
            } else {
                pending.put(bytes.array(), 0, bytes.size());
            }
        }

        private void flush() {
            if (pending.position() > 0) {
                output.write(pending.array(), pending.position());
                pending.clear();
            }
        }
    }
}
