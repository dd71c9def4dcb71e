package org.axialcube.internal.database.sharing;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.axialcube.internal.database.snapshot.HostReference;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.transaction.SnapshotBuilder;
import org.axialcube.internal.error.BadRowException;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.rollup.build.RollupMaintenance;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.dimension.Dimension;
import org.axialcube.internal.storage.dimension.DimensionWriter;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * Bases a shared database on a snapshot of its host, within one transaction. It first takes the shared tables as the
 * host has them, and then replays the database's local changes. A first share, a further share and a refresh all do
 * this.
 *
 * @param keepsIds whether a table's columns are known to have the same ids in the host as at the last rebase
 */
record Rebase(SnapshotBuilder builder, Snapshot local, Snapshot host, ShareScope scope, Predicate<String> keepsIds) {

    /** Does the rebase. {@code base} is the host's model as of the last one. */
    void run(HostReference hostReference, Model base) {
        Model model = SharedModel.merge(host.model(), base, local.declaredModel());
        local.declaredModel().tables().stream()
                .filter(table -> model.find(table.name()).isEmpty())
                .forEach(this::checkUnchanged);
        WriteContext context = builder.context();
        Map<String, List<List<BitSet>>> boxes = new HashMap<>();
        Map<String, BlockRef> roots = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        local.tables().forEach(table -> roots.put(table.name(), table.root().ref()));
        for (String name : hostReference.tables()) {
            Table shared;
            if (host.table(name) instanceof Cube cube) {
                boxes.put(name, scope.boxes(cube));
                shared = CubeMasker.mask(cube, requireNonNull(boxes.get(name)), context);
            } else {
                shared = sharedRows(host.dimension(name), context.out());
            }
            roots.put(HostReference.MIRROR + name, shared.root().ref());
            roots.put(name, widened(shared, model.table(name), context.out()));
        }
        builder.replaceAll(
                model,
                table -> requireNonNull(roots.get(table.name())),
                hostReference,
                cube -> hostReference.isMirror(cube)
                        ? host.rollups(cube.substring(HostReference.MIRROR.length()))
                        : (hostReference.shares(cube) ? host : local).rollups(cube));
        for (Cube cube : builder.state().cubes()) {
            String name = cube.name();
            if (hostReference.shares(name)) {
                narrowRollups(cube, requireNonNull(boxes.get(name)));
            } else if (!hostReference.isMirror(name)) {
                builder.maintainRollups(List.of(cube), maintenance -> maintenance.afterModelChange(local.model()));
            }
        }
        hostReference.tables().stream()
                .filter(name -> local.model().find(name).isPresent())
                .forEach(this::replayLocalChanges);
    }

    private Dimension sharedRows(Dimension whole, PackWriter out) {
        BlockRef root =
                DimensionWriter.write(whole, scope.unshared(whole), () -> null, false, BadRowException.RAISE, out);
        return new Dimension(whole.spec(), out.packs().block(root), out.packs());
    }

    /** Narrows the host's rollups of a cube. Its mirror gets the same ones, unless the cube has more columns. */
    private void narrowRollups(Cube cube, List<List<BitSet>> boxes) {
        builder.maintainRollups(List.of(cube), maintenance -> narrow(maintenance, cube, boxes));
        Optional<BlockRef> same = builder.state().rollups(cube.name()).root();
        Cube mirror = (Cube) requireNonNull(builder.state().mirrorOf(cube.name()));
        builder.maintainRollups(
                List.of(mirror),
                maintenance -> mirror.root().equals(cube.root()) ? same : narrow(maintenance, mirror, boxes));
    }

    private Optional<BlockRef> narrow(RollupMaintenance maintenance, Cube cube, List<List<BitSet>> boxes) {
        return maintenance.afterNarrowing((rollups, rollupBuilder) ->
                new RollupMasker(cube, boxes, rollupBuilder, builder.context()).narrow(rollups));
    }

    /**
     * Returns the root of the host's table with the columns that have been added here. Shared rows keep the values that
     * they had in those.
     */
    private BlockRef widened(Table shared, TableSpec merged, PackWriter out) {
        if (merged.columns().size() == shared.spec().columns().size()) {
            return shared.root().ref();
        }
        if (local.mirrorOf(merged.name()) == null) {
            return shared.alter(merged, out);
        }
        Table own = local.table(merged.name());
        List<Column> columns = Lists.map(merged.columns(), column -> {
            int position = own.spec().indexOf(column.name());
            Object backfill = position < 0 ? null : own.columns().get(position).backfill();
            return new Column(column.name(), column.type(), column.role())
                    .withDefault(backfill == null ? null : ValueText.literal(ValueText.format(backfill)));
        });
        return shared.alter(merged.withColumns(columns), out);
    }

    private void checkUnchanged(TableSpec dropped) {
        Table table = local.table(dropped.name());
        if ((table instanceof Cube cube && new LocalFacts(cube, null).hasOwn())
                || (table instanceof Dimension dimension
                        && new LocalMembers(dimension, (Dimension) local.mirrorOf(dropped.name())).hasOwn())) {
            throw ColumnMigration.lost(dropped.name());
        }
    }

    private void replayLocalChanges(String name) {
        Table own = local.table(name);
        Table mirror = local.mirrorOf(name);
        Table shared = builder.state().table(name);
        ColumnMigration columns = new ColumnMigration(own, mirror, shared, () -> keepsIds.test(name));
        if (own instanceof Cube cube && shared instanceof Cube later) {
            LocalFacts facts = new LocalFacts(cube, (Cube) mirror);
            builder.restate(later, facts.overridden(later, columns), cube.loadRecords(), columns.migrate(facts.kept()));
        } else if (own instanceof Dimension dimension && shared instanceof Dimension later) {
            LocalMembers members = new LocalMembers(dimension, (Dimension) mirror);
            builder.rewrite(
                    later, members.overridden(later), columns.migrate(members.own()), true, BadRowException.RAISE);
        }
    }
}
