package org.axialcube.internal.file;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/** Blocks that a writer parks on disk to keep them off the heap. They are never synced, and no snapshot names them. */
public final class Spill {
    public static final String FOLDER = "scratch";
    public static final Pattern FILE_NAME = Pattern.compile("[0-9a-f]{16}\\.spill");

    private final Storage storage;
    private final AtomicLong files = new AtomicLong(new SecureRandom().nextLong());

    public Spill(Storage storage) {
        this.storage = storage;
    }

    public Block park(BlockBytes block) {
        long id = files.incrementAndGet();
        try (Storage.Output output = storage.create(name(id))) {
            output.write(block.head().array(), block.head().size());
            output.write(block.body().array(), block.body().size());
        }
        return new Block(new Pack(id, storage.describe(name(id)), storage.map(name(id))), block.refAt(id, 0));
    }

    /** Frees a block that will not be read again. */
    public void discard(Block block) {
        storage.discard(name(block.pack().id()));
    }

    /** Frees everything, including what a killed writer left. The caller must hold the write lock. */
    public void clear() {
        storage.list(FOLDER).stream()
                .filter(FILE_NAME.asMatchPredicate())
                .forEach(file -> storage.discard(FOLDER + "/" + file));
    }

    private static String name(long id) {
        return FOLDER + "/" + HexFormat.of().toHexDigits(id) + ".spill";
    }
}
