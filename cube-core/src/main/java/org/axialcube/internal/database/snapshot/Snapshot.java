package org.axialcube.internal.database.snapshot;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.DimensionSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.ModelReader;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.scan.PreparedScanCache;
import org.axialcube.internal.rollup.routing.RollupTables;
import org.axialcube.internal.rollup.storage.Rollups;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.dimension.Dimension;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.BlockRelocator;
import org.axialcube.internal.storage.file.Pack;
import org.axialcube.internal.storage.file.PackResolver;
import org.axialcube.internal.storage.file.Storage;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** One state of a whole database. It is immutable, and its files are mapped, so it outlives any later change. */
public final class Snapshot implements RollupTables {
    /** The state before a database's first commit. */
    public static final Snapshot NONE = new Snapshot(0, Model.EMPTY, null, List.of(), new PackResolver(), null);

    private final long number;
    private final Model model;
    private final @Nullable Block modelBlock;
    private final Map<String, Table> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Rollups> rollups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final PackResolver packs;
    private final @Nullable HostReference hostReference;
    private final PreparedScanCache scans = new PreparedScanCache(this);

    private Snapshot(
            long number,
            Model model,
            @Nullable Block modelBlock,
            List<Table> tables,
            PackResolver packs,
            @Nullable HostReference hostReference) {
        this.hostReference = hostReference;
        this.number = number;
        this.model = model;
        this.modelBlock = modelBlock;
        this.packs = packs;
        tables.forEach(table -> this.tables.put(table.name(), table));
    }

    /** Returns a state that has one cube and nothing else, for a query that reads only that cube's own columns. */
    public static Snapshot of(Cube cube) {
        return new Snapshot(
                0, Model.EMPTY.withTables(List.of(cube.spec())), null, List.of(cube), new PackResolver(), null);
    }

    /** Opens a committed snapshot for queries, sharing with this one whatever the two have in common. */
    public Snapshot open(SnapshotFile file, Storage storage) {
        return open(file, storage, packs, Pack::inPlace);
    }

    /** Opens a committed snapshot for a write. Packs that are among the {@code known} are not mapped again. */
    public Snapshot open(SnapshotFile file, Storage storage, PackResolver known) {
        return open(file, storage, known, Pack::copying);
    }

    private Snapshot open(SnapshotFile file, Storage storage, PackResolver known, UnaryOperator<Pack> mode) {
        PackResolver mapped = new PackResolver();
        LongFunction<Pack> opener = file.packOpener(storage);
        file.packs().keySet().forEach(id -> mapped.add(mode.apply(known.find(id).orElseGet(() -> opener.apply(id)))));
        Snapshot opened = open(file.number(), file.model(), file.roots(), mapped, file.hostReference());
        List<Table> all = opened.tables();
        return opened.withRollups(cube -> Optional.ofNullable(file.rollups().get(all.indexOf(cube))));
    }

    /**
     * Returns the same state as a write must read it: from verified copies, trusting no check that a query has made. It
     * shares this one's decoded dimensions and axes, which came from such copies.
     */
    Snapshot forWriting() {
        if (packs.all().stream().noneMatch(Pack::isInPlace)) {
            return this;
        }
        PackResolver copying = new PackResolver();
        packs.all().forEach(pack -> copying.add(pack.copying()));
        return open(number, modelRef(), roots(), copying, hostReference)
                .withRollups(cube -> rollups(cube.name()).root());
    }

    /** Returns the same tables, where each cube has the rollups whose root a function gives, or none. */
    public Snapshot withRollups(Function<Cube, Optional<BlockRef>> roots) {
        Snapshot changed = new Snapshot(number, model, modelBlock, tables(), packs, hostReference);
        for (Cube cube : cubes()) {
            String name = cube.name();
            roots.apply(cube)
                    .ifPresent(root -> changed.rollups.put(name, rollups(name).open(packs.block(root), packs)));
        }
        return changed;
    }

    /** Returns the same state, where each cube's rows are stored under the root that a function gives. */
    public Snapshot withCubes(Function<Cube, BlockRef> roots, PackResolver mapped) {
        Function<Table, BlockRef> rootOf = table ->
                table instanceof Cube cube ? roots.apply(cube) : table.root().ref();
        return open(number, modelRef(), Lists.map(tables(), rootOf), mapped, hostReference);
    }

    /** Offers every block to a relocator, and returns the same state with the blocks where they then are. */
    public Snapshot moved(BlockRelocator relocator) {
        BlockRef movedModel = relocator.move(requireNonNull(modelBlock)).ref();
        List<BlockRef> roots = Lists.map(tables(), table -> table.moved(relocator));
        return open(number, movedModel, roots, relocator.out().packs(), hostReference)
                .withRollups(cube -> rollups(cube.name()).relocated(relocator));
    }

    /** Opens the tables with these roots, committed or not. The caller must then bring the rollups up to date. */
    public Snapshot open(
            long newNumber,
            BlockRef modelRef,
            List<BlockRef> roots,
            PackResolver mapped,
            @Nullable HostReference newHostReference) {
        Block block = mapped.block(modelRef).copying();
        Model read =
                block.equals(modelBlock) ? model : ModelReader.read(block.head().text(), "The stored model");
        List<TableSpec> specs = read.tables();
        List<Table> opened =
                Lists.generate(specs.size(), table -> open(specs.get(table), mapped.block(roots.get(table)), mapped));
        Snapshot next = new Snapshot(newNumber, read, block, opened, mapped, newHostReference);
        next.rollups.putAll(rollups);
        return next;
    }

    private Table open(TableSpec spec, Block root, PackResolver mapped) {
        Table known = tables.get(spec.name());
        // A cube's tiles are read in the way that its root is, but a dimension is only ever read from copies.
        Block wanted = spec instanceof CubeSpec ? root : root.copying();
        if (known != null && known.root().equals(wanted) && known.spec().equals(spec)) {
            return known;
        }
        return spec instanceof CubeSpec cube
                ? new Cube(cube, root, mapped, known instanceof Cube earlier ? earlier : null)
                : new Dimension((DimensionSpec) spec, root, mapped);
    }

    /** Returns the snapshot's number. Commits are numbered from 1. */
    public long number() {
        return number;
    }

    @Override
    public Model model() {
        return model;
    }

    /** Returns the model as users write it, which has no mirrors of a host's tables. */
    public Model declaredModel() {
        return model.withTables(
                model.tables().stream().filter(table -> !isMirror(table.name())).toList());
    }

    /** Returns what it records about its host, or null if the database is not shared. */
    public @Nullable HostReference hostReference() {
        return hostReference;
    }

    public boolean isMirror(String table) {
        return hostReference != null && hostReference.isMirror(table);
    }

    /** Returns a shared table as its host has it, or null if the table is not shared. */
    public @Nullable Table mirrorOf(String table) {
        return hostReference != null && hostReference.shares(table) ? table(HostReference.MIRROR + table) : null;
    }

    @Override
    public Table table(String name) {
        Table table = tables.get(name);
        return table != null ? table : table(model.table(name).name());
    }

    @Override
    public Rollups rollups(String table) {
        return rollups.getOrDefault(table, Rollups.NONE);
    }

    @Override
    public PreparedScanCache scans() {
        return scans;
    }

    /** Returns the cubes, in the model's order. */
    public List<Cube> cubes() {
        return Lists.map(model.cubes(), spec -> cube(spec.name()));
    }

    public Cube cube(String name) {
        return (Cube) table(name);
    }

    @Override
    public Dimension dimension(String name) {
        return (Dimension) table(name);
    }

    /** Returns the tables, in the model's order. */
    public List<Table> tables() {
        return Lists.map(model.tables(), spec -> table(spec.name()));
    }

    public PackResolver packs() {
        return packs;
    }

    public boolean exists() {
        return modelBlock != null;
    }

    public BlockRef modelRef() {
        return requireNonNull(modelBlock).ref();
    }

    public List<BlockRef> roots() {
        return Lists.map(tables(), table -> table.root().ref());
    }

    public void forEachBlock(Consumer<Block> visitor) {
        visitor.accept(requireNonNull(modelBlock));
        tables.values().forEach(table -> table.forEachBlock(visitor));
        rollups.values().forEach(own -> own.forEachBlock(visitor));
    }

    /** Returns the file that would commit this state. */
    SnapshotFile toFile(Instant committed, String description) {
        Set<Pack> used = new HashSet<>();
        forEachBlock(block -> used.add(block.pack()));
        Map<Long, Long> needed = new TreeMap<>();
        used.forEach(pack -> needed.put(pack.id(), (long) pack.length()));
        Map<Integer, BlockRef> rollupRoots = new TreeMap<>();
        rollups.forEach((cube, own) ->
                rollupRoots.put(tables().indexOf(table(cube)), own.root().orElseThrow()));
        return new SnapshotFile(
                number, committed, description, needed, modelRef(), roots(), rollupRoots, hostReference);
    }
}
