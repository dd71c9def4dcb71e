package org.axialcube.internal.store;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.axialcube.AxialException;
import org.axialcube.internal.file.Pack;
import org.axialcube.internal.file.Storage;

/** Copies one snapshot to a new database. Its packs are mapped first, so no writer can take them away. */
final class Backup {
    private static final int BUFFER_BYTES = 1 << 20;

    private final SnapshotFile file;
    private final List<Pack> packs = new ArrayList<>();

    Backup(SnapshotFile file, Storage storage) {
        // The host's packs are copied too, so that the backup needs no other database.
        this.file = file.with(null);
        LongFunction<Pack> opener = file.packOpener(storage);
        file.packs().keySet().forEach(id -> packs.add(opener.apply(id)));
    }

    long number() {
        return file.number();
    }

    /** Refuses to copy damage. The snapshot's own file comes last, so a backup that opens is whole. */
    void writeTo(Storage destination, Draft draft) {
        List<String> written = new ArrayList<>();
        try {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (Pack pack : packs) {
                pack.checkWhole();
                destination.delete(Pack.name(pack.id()));
                written.add(Pack.name(pack.id()));
                try (Storage.Output output = destination.create(Pack.name(pack.id()))) {
                    ByteBuffer bytes = pack.bytes();
                    for (int from = 0; from < bytes.limit(); ) {
                        int length = Math.min(buffer.length, bytes.limit() - from);
                        bytes.get(from, buffer, 0, length);
                        output.write(buffer, length);
                        from += length;
                    }
                    output.sync();
                }
            }
        } catch (AxialException e) {
            written.forEach(destination::delete);
            throw e;
        }
        draft.publish(file);
    }
}
