package org.axialcube.internal.database.snapshot;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.file.FileKind;
import org.axialcube.internal.storage.file.Pack;
import org.axialcube.internal.storage.file.Storage;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/**
 * What a snapshot of a shared database records about its host.
 *
 * @param id tells this database from any other that is ever at its path
 * @param host the host's directory
 * @param relativeHost the host's directory relative to this database's, which serves if the two have been moved
 *     together
 * @param conditions the conditions that have chosen members to share
 * @param tables the names of the shared tables
 * @param pinned the host's snapshot, whose packs the host keeps
 */
public record HostReference(
        long id, String host, String relativeHost, List<String> conditions, List<String> tables, SnapshotFile pinned) {
    /** Each shared table has a <em>mirror</em>, named with this prefix, of its shared rows as the host has them. */
    public static final String MIRROR = "host_";

    static HostReference read(ByteReader in) {
        return new HostReference(
                in.u64(),
                in.text(),
                in.text(),
                in.list(in::text),
                in.list(in::text),
                SnapshotFile.readFields(in, FileKind.VERSION));
    }

    void write(ByteWriter out) {
        out.u64(id).text(host).text(relativeHost).list(conditions, out::text).list(tables, out::text);
        pinned.writeFields(out);
    }

    public long hostSnapshot() {
        return pinned.number();
    }

    public HostReference at(Storage newHost, Storage own) {
        return new HostReference(id, newHost.location(), own.pathTo(newHost), conditions, tables, pinned);
    }

    public boolean shares(String table) {
        return tables.stream().anyMatch(table::equalsIgnoreCase);
    }

    public boolean isMirror(String table) {
        return tables.stream().anyMatch(shared -> table.equalsIgnoreCase(MIRROR + shared));
    }

    /**
     * Returns what is stored when a model is applied to the shared database: that model, and the mirrors of the current one.
     * It fails if the model changes a shared table, other than by adding to it.
     */
    public Model withMirrors(Model declared, Model current) {
        for (String name : tables) {
            TableSpec old = current.table(name);
            TableSpec changed = declared.find(name).orElse(null);
            boolean kept = changed != null
                    && current.table(MIRROR + name).columnNames().stream()
                            .allMatch(column -> isSame(
                                    old.find(column).orElseThrow(),
                                    changed.find(column).orElse(null)));
            if (!kept
                    || (old instanceof CubeSpec cube
                            && changed instanceof CubeSpec other
                            && !cube.tiling().hasSameLayoutAs(other.tiling()))) {
                throw ErrorCode.BAD_MODEL.of(
                        name + " is shared from " + host
                                + ", so its columns and its tiling are the host's to change. Here, it can gain columns and rollups.");
            }
        }
        return declared.withTables(Lists.concat(
                declared.tables(),
                current.tables().stream()
                        .filter(table -> isMirror(table.name()))
                        .toList()));
    }

    private static boolean isSame(Column column, @Nullable Column other) {
        return other != null
                && other.name().equals(column.name())
                && other.role() == column.role()
                && other.type().equals(column.type())
                && Objects.equals(other.references(), column.references());
    }

    /** Returns whether a directory has every pack that is borrowed. */
    public boolean isHeldBy(Storage place) {
        return pinned.packs().keySet().stream().allMatch(pack -> place.stamp(Pack.name(pack)) != null);
    }

    Optional<Storage> find(Storage own) {
        return Stream.of(host, relativeHost)
                .map(own::elsewhere)
                .filter(this::isHeldBy)
                .findFirst();
    }

    public Storage require(Storage own) {
        return find(own)
                .orElseThrow(() -> ErrorCode.NO_DATABASE.of(own.describe("") + " shares the facts of a host at " + host
                        + (SnapshotFile.numbers(own.elsewhere(host)).isEmpty()
                                ? ", which is missing."
                                : ", which no longer has them: it has been replaced, or the share released.")
                        + " Put the host back. If it has moved, run `axial share NEW_PLACE " + own.describe("")
                        + " --refresh`."));
    }
}
