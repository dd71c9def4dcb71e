package org.axialcube.internal.database.transaction;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.axialcube.internal.database.snapshot.HostReference;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.error.BadRowException;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.ModelWriter;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.rollup.build.RollupMaintenance;
import org.axialcube.internal.rollup.storage.QueryPattern;
import org.axialcube.internal.rollup.storage.Rollups;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.LoadRecord;
import org.axialcube.internal.storage.dimension.Dimension;
import org.axialcube.internal.storage.dimension.DimensionWriter;
import org.axialcube.internal.storage.file.BlockBytes;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.layout.Ancestry;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.delete.RowDeleter;
import org.axialcube.internal.write.ingest.CubeWriter;
import org.axialcube.internal.write.ingest.FactLayoutPolicy;
import org.axialcube.internal.write.ingest.ProgressListener;
import org.axialcube.internal.write.ingest.WriteContext;
import org.jspecify.annotations.Nullable;

/**
 * The uncommitted state of a write transaction. Each method changes some tables, and then brings the rollups that depend
 * on them up to date. It checks no permission and recovers from no failure, which {@link WriteTransaction} does.
 */
public final class SnapshotBuilder {
    private final Snapshot base;
    private final WriteContext context;
    private final Compaction compaction = new Compaction();
    private Snapshot state;

    SnapshotBuilder(Snapshot base, WriteContext context) {
        this.base = base;
        this.context = context;
        this.state = base;
    }

    public Snapshot state() {
        return state;
    }

    public WriteContext context() {
        return context;
    }

    /** Returns the number that the snapshot will have. The state has it from its first change on. */
    long number() {
        return base.number() + 1;
    }

    /** Goes back to an earlier state of the same transaction. */
    void revertTo(Snapshot earlier) {
        state = earlier;
    }

    /** Gives the tables a new model, and lays out again each cube whose tiling it changes. */
    void changeModel(Model model, ModelChange change) {
        Snapshot before = state;
        open(stage(model), change.writeRoots(context.out()));
        maintainRollups(
                state.cubes().stream()
                        .filter(cube -> !state.isMirror(cube.name()))
                        .toList(),
                maintenance -> maintenance.afterModelChange(before.model()));
        for (Cube cube : before.cubes()) {
            if (model.find(cube.name())
                    .filter(spec -> ModelChange.retiles(cube, spec))
                    .isPresent()) {
                append(cube.name(), CubeWriter::retile);
            }
        }
    }

    /** Replaces the model and every table. {@code rollups} gives each cube's rollups, by the cube's name. */
    public void replaceAll(
            Model model,
            Function<TableSpec, BlockRef> roots,
            @Nullable HostReference host,
            Function<String, Rollups> rollups) {
        state = state.open(
                        number(),
                        stage(model),
                        Lists.map(model.tables(), roots),
                        context.out().packs(),
                        host)
                .withRollups(cube -> rollups.apply(cube.name()).root());
    }

    private BlockRef stage(Model model) {
        return context.out().add(BlockBytes.of(new ByteWriter().text(ModelWriter.write(model))));
    }

    /** Runs an append on a cube's writer. */
    void append(String name, Function<CubeWriter, CubeWriter.AppendResult> append) {
        Cube cube = state.cube(name);
        CubeWriter.AppendResult result = append.apply(new CubeWriter(
                cube, new FactLayoutPolicy(cube, new Ancestry(state.model(), state::dimension)), context));
        if (replace(cube, result.root())) {
            maintainRollups(List.of(state.cube(name)), maintenance -> maintenance.afterAppend(result));
            compaction.record(state.cube(name), result.tiles());
        }
    }

    /** Deletes the facts that a finder selects. */
    void delete(Cube cube, RowDeleter.RowFinder finder) {
        afterDelete(cube, RowDeleter.delete(cube, finder, context));
    }

    /** Deletes some facts and appends others, each of which ends with the number of its load among {@code loadRecords}. */
    public void restate(Cube cube, Map<Tile, BitSet> toDelete, List<LoadRecord> loadRecords, Batches rows) {
        afterDelete(cube, RowDeleter.delete(cube, toDelete, loadRecords, context));
        append(cube.name(), writer -> writer.append(rows, ProgressListener.NONE));
    }

    private void afterDelete(Cube cube, RowDeleter.DeleteResult result) {
        String name = cube.name();
        if (replace(cube, result.root()) && state.cube(name).rowCount() < cube.rowCount()) {
            maintainRollups(List.of(state.cube(name)), maintenance -> maintenance.afterDelete(result.members()));
            compaction.record(state.cube(name), Map.of());
        }
    }

    /** Changes a dimension's rows, as {@link DimensionWriter#write} does. */
    public void rewrite(
            Dimension dimension, BitSet toDelete, Batches rows, boolean upserts, Consumer<BadRowException> rejections) {
        if (replace(dimension, DimensionWriter.write(dimension, toDelete, rows, upserts, rejections, context.out()))) {
            Dimension changed = state.dimension(dimension.name());
            maintainRollups(state.cubes(), maintenance -> maintenance.afterDimensionChange(dimension, changed));
        }
    }

    /** Fits a cube's rollups to some queries, in place of any that it was tuned for before. No table changes. */
    public void tune(Cube cube, List<QueryPattern> patterns) {
        Optional<BlockRef> root = new RollupMaintenance(state.model(), state, cube, context).tune(patterns);
        if (!root.equals(state.rollups(cube.name()).root())) {
            open(state.modelRef(), state.roots());
            maintainRollups(List.of(cube), maintenance -> root);
        }
    }

    /** Gives each of some cubes the rollups whose root a step of maintenance returns. */
    public void maintainRollups(List<Cube> cubes, Function<RollupMaintenance, Optional<BlockRef>> step) {
        List<String> names = Lists.map(cubes, cube -> cube.name());
        state = state.withRollups(cube -> names.contains(cube.name())
                ? step.apply(new RollupMaintenance(state.model(), state, cube, context))
                : state.rollups(cube.name()).root());
        context.spill().verify();
        context.spill().clear();
    }

    /** Does the compaction that the changes have made due, and returns the state that is to be committed. */
    Snapshot finish() {
        state = compaction.run(state, base, context);
        return state;
    }

    /** Gives a table another root. Returns false if it has that root already. */
    private boolean replace(Table table, BlockRef root) {
        if (root.equals(table.root().ref())) {
            return false;
        }
        Function<Table, BlockRef> rootOf =
                each -> each.equals(table) ? root : each.root().ref();
        open(state.modelRef(), Lists.map(state.tables(), rootOf));
        return true;
    }

    private void open(BlockRef model, List<BlockRef> roots) {
        state = state.open(number(), model, roots, context.out().packs(), state.hostReference());
    }
}
