package org.axialcube.internal.file;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Stores blocks in new packs. Any number of threads may add to it. */
public final class PackWriter {
    private static final int PACK_BYTES = 256 << 20;
    private static final int BUFFER_BYTES = 1 << 20;

    private final Storage storage;
    private final Packs packs;
    private final List<Long> created = new ArrayList<>();
    private final SecureRandom ids = new SecureRandom();
    private @Nullable OpenPack open;

    /** A writer whose packs join {@code packs} as they are sealed. */
    public PackWriter(Storage storage, Packs packs) {
        this.storage = storage;
        this.packs = packs;
    }

    public Packs packs() {
        return packs;
    }

    /** Stores a block. It can be read after the next {@link #seal}. */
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
            open = new OpenPack(id, storage.create(Pack.name(id)));
            open.write(FileKind.PACK.header());
        }
        BlockRef ref = block.refAt(open.id, open.length);
        open.write(block.head());
        open.write(block.body());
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
            try (Storage.Output output = pack.output) {
                pack.write(new ByteWriter().u32((int) pack.checksum.getValue()));
                pack.flush();
                output.sync();
            }
            packs.add(Pack.open(storage, pack.id, pack.length));
        }
    }

    /** Deletes the packs that were written here, but for those in {@code kept}. */
    public synchronized void deleteExcept(Set<Long> kept) {
        OpenPack unfinished = take();
        if (unfinished != null) {
            unfinished.output.close();
        }
        for (long id : created) {
            if (!kept.contains(id)) {
                storage.delete(Pack.name(id));
            }
        }
    }

    private static final class OpenPack {
        final long id;
        final Storage.Output output;
        final CRC32C checksum = new CRC32C();
        final ByteBuffer pending = ByteBuffer.allocate(BUFFER_BYTES);
        int length;

        OpenPack(long id, Storage.Output output) {
            this.id = id;
            this.output = output;
        }

        void write(ByteWriter bytes) {
            checksum.update(bytes.array(), 0, bytes.size());
            length += bytes.size();
            if (bytes.size() > pending.remaining()) {
                flush();
                output.write(bytes.array(), bytes.size());
            } else {
                pending.put(bytes.array(), 0, bytes.size());
            }
        }

        void flush() {
            output.write(pending.array(), pending.position());
            pending.clear();
        }
    }
}
