package org.axialcube.internal.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.axialcube.AxialException;
import org.axialcube.internal.append.Arrangement;
import org.axialcube.internal.append.CubeWriter;
import org.axialcube.internal.append.FactArrangement;
import org.axialcube.internal.append.Progress;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.dimension.Dimension;
import org.axialcube.internal.dimension.DimensionWriter;
import org.axialcube.internal.error.BadRow;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.file.BlockBytes;
import org.axialcube.internal.file.BlockRef;
import org.axialcube.internal.file.ByteWriter;
import org.axialcube.internal.file.DirectoryLock;
import org.axialcube.internal.file.Pack;
import org.axialcube.internal.file.PackWriter;
import org.axialcube.internal.file.Packs;
import org.axialcube.internal.file.Spill;
import org.axialcube.internal.file.Storage;
import org.axialcube.internal.layout.Ancestry;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.ModelWriter;
import org.axialcube.internal.rollup.Demand;
import org.axialcube.internal.table.Table;
import org.axialcube.internal.upkeep.Upkeep;
import org.axialcube.internal.upkeep.Workshop;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.work.Workers;

/**
 * A write transaction. Each step stages new blocks and yields a new uncommitted state; {@link #commit} makes the last
 * one a snapshot by renaming a single file. Closing without a commit removes what was staged.
 */
public final class Change implements AutoCloseable {
    private final Storage storage;
    private final Storage.WriteLock lock;
    private final Snapshot base;
    private final boolean newDirectory;
    private final PackWriter out;
    private final Spill spill;
    private final Workshop shop;
    private final String draft;
    private Snapshot state;
    private Set<Long> committedPacks = Set.of();
    private boolean usable = true;
    private boolean closed;

    Change(Storage storage, Workers workers, Storage.WriteLock lock, Snapshot base, boolean newDirectory) {
        Packs packs = new Packs();
        base.packs().all().forEach(packs::add);
        this.storage = storage;

        this.lock = lock;
        this.base = base;
        this.newDirectory = newDirectory;
        this.out = new PackWriter(storage, packs);
        this.spill = new Spill(storage);
        this.shop = new Workshop(out, spill, workers);
        this.draft = SnapshotFile.name(base.number() + 1) + ".draft";
        this.state = base;
        spill.clear();
        storage.delete(draft);
    }

    /** The database with the steps so far. */
    public Snapshot state() {
        return state;
    }

    /** Changes the database to match a model. */
    public ModelChange apply(Model model, boolean allowDrop) {
        ModelChange change = ModelChange.between(state, model);
        change.checkDrops(allowDrop);
        if (!state.exists() || !model.equals(state.model())) {
            step(() -> {
                BlockRef text = out.add(BlockBytes.of(new ByteWriter().text(ModelWriter.write(model))));
                Model old = state.model();
                advance(text, change.writeRoots(out));
                mendRollups(state.cubes(), upkeep -> upkeep.afterApply(old));
            });
        }
        return change;
    }

    /**
     * Appends to a cube, or upserts a dimension by key. The rows have the table's columns, in order.
     *
     * @throws BadRow if the table cannot take one of them
     */
    public void write(String tableName, Batches rows, Progress progress) {
        Table table = state.table(tableName);
        step(() -> {
            if (table instanceof Cube cube) {
                append(cube, rows, progress);
            } else if (replace(table, DimensionWriter.upsert((Dimension) table, rows, out))) {
                mendRollups(state.cubes(), upkeep -> upkeep.afterUpsert((Dimension) table, state.dimension(tableName)));
            }
        });
    }

    private void append(Cube cube, Batches rows, Progress progress) {
        Arrangement arrangement = new FactArrangement(cube, new Ancestry(state.model(), state::dimension));
        CubeWriter.Appended appended = shop.writer().append(cube, rows, arrangement, progress);
        if (replace(cube, appended.root())) {
            mendRollups(List.of((Cube) state.table(cube.spec().name())), upkeep -> upkeep.afterAppend(appended));
        }
    }

    /** Fits each cube's rollups to the demands on it, if there are any, in place of earlier ones. Names those cubes. */
    public List<String> tune(Map<String, List<Demand>> demands) {
        List<String> tuned = new ArrayList<>();
        for (Cube cube : state.cubes()) {
            List<Demand> own = demands.getOrDefault(cube.spec().name(), List.of());
            if (!own.isEmpty()) {
                tune(cube, own);
                tuned.add(cube.spec().name());
            }
        }
        return tuned;
    }

    private void tune(Cube cube, List<Demand> demands) {
        step(() -> {
            Optional<BlockRef> root = new Upkeep(state.model(), state, cube, shop).tune(demands);
            if (!root.equals(state.rollups(cube.spec().name()).root())) {
                advance(state.modelRef(), state.roots());
                mendRollups(List.of(cube), upkeep -> root);
            }
        });
    }

    /** Gives a table another root. Returns false if it is the same. */
    private boolean replace(Table table, BlockRef root) {
        if (root.equals(table.root().ref())) {
            return false;
        }
        List<BlockRef> roots = new ArrayList<>(state.roots());
        roots.set(state.tables().indexOf(table), root);
        advance(state.modelRef(), roots);
        return true;
    }

    /**
     * Makes the steps durable and visible, all or none. If they changed nothing, no snapshot is added.
     *
     * @return the number of the snapshot that holds them
     */
    public long commit(String description) {
        step(() -> {
            if (state.number() > base.number()) {
                out.seal();
                publish(state.toFile(description));
            }
        });
        usable = false;
        return state.number();
    }

    private void publish(SnapshotFile file) {
        ByteWriter bytes = file.encode();
        storage.syncFolder(Pack.FOLDER);
        try (Storage.Output output = storage.create(draft)) {
            output.write(bytes.array(), bytes.size());
            output.sync();
        }
        // From here a reader may see the snapshot, even if this writer is told of a failure, so its packs must stay.
        committedPacks = file.packs().keySet();
        storage.rename(draft, SnapshotFile.name(file.number()));
        storage.syncFolder(SnapshotFile.FOLDER);
    }

    private void advance(BlockRef model, List<BlockRef> roots) {
        state = state.open(base.number() + 1, model, roots, out.packs());
    }

    private void mendRollups(List<Cube> cubes, Function<Upkeep, Optional<BlockRef>> mending) {
        Map<String, BlockRef> roots = new HashMap<>();
        for (Cube cube : state.cubes()) {
            String name = cube.spec().name();
            (cubes.contains(cube)
                            ? mending.apply(new Upkeep(state.model(), state, cube, shop))
                            : state.rollups(name).root())
                    .ifPresent(root -> roots.put(name, root));
        }
        state = state.withRollups(roots);
        spill.clear();
    }

    /** A step that fails may have left a pack half written, so it ends the transaction. */
    private void step(Runnable work) {
        if (!usable || closed) {
            throw Fault.WRONG_STATE.of("The transaction has ended, or one of its steps failed. Begin another.");
        }
        usable = false;
        work.run();
        usable = true;
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (lock) {
            out.deleteExcept(committedPacks);
            spill.clear();
            storage.delete(draft);
            storage.delete(Spill.FOLDER);
            if (!base.exists() && committedPacks.isEmpty()) {
                removeSkeleton();
            }
        } catch (AxialException leftover) {
            // The outcome is already settled, and no snapshot names what could not be removed.
        }
    }

    /** A database whose first commit never came leaves no trace. */
    private void removeSkeleton() {
        List.of(Pack.FOLDER, SnapshotFile.FOLDER, DirectoryLock.FILE).forEach(storage::delete);
        if (newDirectory) {
            storage.delete("");
        }
    }
}
