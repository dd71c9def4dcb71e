package org.axialcube.internal.database.maintenance;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.axialcube.internal.database.snapshot.SnapshotFile;
import org.axialcube.internal.database.snapshot.StagedFiles;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.error.Log;
import org.axialcube.internal.storage.file.Pack;
import org.axialcube.internal.storage.file.Storage;
import org.jspecify.annotations.Nullable;

/** Copies one snapshot to a new database. Its packs are mapped first, so no writer can take them away. */
public final class Backup {
    private final SnapshotFile file;
    private final List<Pack> packs = new ArrayList<>();

    private Backup(SnapshotFile file, Storage storage) {
        // The host's packs are copied too, so that the backup needs no other database.
        this.file = file.with(null);
        LongFunction<Pack> opener = file.packOpener(storage);
        file.packs().keySet().forEach(id -> packs.add(opener.apply(id)));
    }

    /** Copies a snapshot (the newest, for null) to a new or empty directory, and returns its number. */
    public static long run(Store source, @Nullable Long number, Store destination) {
        Function<SnapshotFile, Backup> mapping = file -> new Backup(file, source.storage());
        Backup backup =
                number == null ? source.followNewest(mapping) : source.history().require(number, mapping);
        try (StagedFiles staged = destination.lock(Duration.ZERO)) {
            if (!staged.history().numbers().isEmpty()) {
                throw ErrorCode.BAD_ARGUMENT.of(destination.storage().describe("")
                        + " already holds a database. Name a new or empty directory.");
            }
            backup.writeTo(destination.storage(), staged);
        }
        return backup.file.number();
    }

    /** Verifies each pack as it copies it. The snapshot's own file comes last, so a backup that opens is whole. */
    private void writeTo(Storage destination, StagedFiles staged) {
        List<String> written = new ArrayList<>();
        try {
            for (Pack pack : packs) {
                destination.delete(Pack.name(pack.id()));
                written.add(Pack.name(pack.id()));
                try (Storage.Output output = destination.create(Pack.name(pack.id()))) {
                    pack.transferTo(output::write);
                    output.sync();
                }
            }
        } catch (RuntimeException | Error e) {
            destination.deleteEach(written).forEach(left -> Log.warn("A failed backup could not remove a file.", left));
            throw e;
        }
        staged.publish(file);
    }
}
