package org.axialcube.internal.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Blocks that a writer parks on disk to keep them off the heap. They are never synced, and no snapshot names them. The
 * first few stay in memory after all, so a small change makes no files.
 */
public final class Spill {
    public static final String FOLDER = "scratch";
    public static final Pattern FILE_NAME = Pattern.compile("[0-9a-f]{16}\\.spill");

    private static final int MOST_HELD_BYTES = 16 << 20;

    private final Storage storage;
    private final boolean inMemory;
    private final @Nullable PackWriter staging;
    private final AtomicLong files = new AtomicLong(new SecureRandom().nextLong());
    private final Semaphore room = new Semaphore(MOST_HELD_BYTES);
    private final Set<Long> held = ConcurrentHashMap.newKeySet();

    public Spill(Storage storage) {
        this(storage, false, null);
    }

    private Spill(Storage storage, boolean inMemory, @Nullable PackWriter staging) {
        this.storage = storage;
        this.staging = staging;
        this.inMemory = inMemory;
    }

    /** One that makes no files, for whoever lacks the write lock and parks little at a time. */
    public static Spill inMemory(Storage storage) {
        return new Spill(storage, true, null);
    }

    /** One whose blocks can be handed over to another process. */
    public static Spill into(Storage storage, PackWriter staging) {
        return new Spill(storage, false, staging);
    }

    public Block park(BlockBytes block) {
        if (staging != null) {
            return staging.store(block);
        }
        long id = files.incrementAndGet();
        BlockRef ref = block.refAt(id, 0);
        ByteBuffer bytes;
        if (inMemory || room.tryAcquire(ref.length())) {
            held.add(id);
            // Direct like a mapping, so that the unpacking loops see one kind of buffer.
            bytes = ByteBuffer.allocateDirect(ref.length())
                    .put(block.head().array(), 0, block.head().size())
                    .put(block.body().array(), 0, block.body().size())
                    .asReadOnlyBuffer()
                    .order(ByteOrder.LITTLE_ENDIAN);
        } else {
            try (Storage.Output output = storage.create(name(id))) {
                output.write(block.head().array(), block.head().size());
                output.write(block.body().array(), block.body().size());
            }
            bytes = storage.map(name(id));
        }
        return new Block(new Pack(id, storage.describe(name(id)), bytes), ref);
    }

    /** Frees a block that will not be read again. */
    public void discard(Block block) {
        if (!held.remove(block.pack().id())) {
            storage.discard(name(block.pack().id()));
        }
    }

    /** Frees everything, including what a killed writer left. The caller must hold the write lock. */
    public void clear() {
        held.clear();
        room.release(MOST_HELD_BYTES - room.availablePermits());
        storage.list(FOLDER).stream()
                .filter(FILE_NAME.asMatchPredicate())
                .forEach(file -> storage.discard(FOLDER + "/" + file));
    }

    /** The same, with whatever was staged, and the folder itself. */
    public void remove() {
        clear();
        storage.list(FOLDER).stream()
                .filter(Pack.FILE_NAME.asMatchPredicate())
                .forEach(file -> storage.delete(FOLDER + "/" + file));
        storage.delete(FOLDER);
    }

    private static String name(long id) {
        return FOLDER + "/" + HexFormat.of().toHexDigits(id) + ".spill";
    }
}
