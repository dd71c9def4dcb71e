package org.axialcube.internal.rollup.build;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.PlacedTile;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.ingest.TaskExecutor;
import org.axialcube.internal.write.ingest.WriteContext;
import org.jspecify.annotations.Nullable;

/** Reads tiles of facts or of a rollup once, and computes the cells of any number of plans in bounded memory. */
final class RollupScan implements TaskExecutor.Task<PlacedTile, List<List<Block>>> {
    private static final long MAX_BYTES_PER_THREAD = 128 << 20;
    private static final int ROWS_PER_THREAD = 20_000;

    /** What a cell takes on the heap for a measure that has no NULLs, and for a bitmap that is still small. */
    private static final int MEASURE_BYTES = 26;

    private static final int BITMAP_BYTES = 168;

    /** A key mapping within one stripe, which gives the class of each ordinal. */
    private static final class StripeMapping {
        final int[] classes;
        final int distinct;
        final boolean uniform;

        /** 1 for each ordinal that has a class, or null if they all do. */
        final byte @Nullable [] passes;

        StripeMapping(int[] members, MemberClasses classMap) {
            this.classes = Arrays.stream(members)
                    .map(member -> classMap.classOf()[member])
                    .toArray();
            byte[] kept = new byte[classes.length];
            BitSet present = new BitSet();
            for (int ordinal = 0; ordinal < classes.length; ordinal++) {
                kept[ordinal] = (byte) (classes[ordinal] == MemberClasses.SKIP ? 0 : 1);
                present.set(classes[ordinal] - MemberClasses.SKIP);
            }
            this.distinct = present.cardinality();
            this.uniform = distinct <= 1;
            this.passes = present.get(0) ? kept : null;
        }
    }

    private final @Nullable Grain sourceGrain;
    private final List<BuildPlan.Child> roots;

    private final int leading;

    /** Each key mapping by stripe. Every process that scans works these out for itself. */
    private transient @Nullable Map<BuildPlan.KeyMapping, List<Lazy<StripeMapping>>> stripeMappings;

    private RollupScan(@Nullable Grain sourceGrain, List<BuildPlan.Child> roots, int leading) {
        this.sourceGrain = sourceGrain;
        this.roots = roots;
        this.leading = leading;
    }

    /** Adds the cells of some tiles to each of some plans, and to the plans below those. Without a {@code sourceGrain}, the tiles hold facts. */
    static void run(
            Cube source,
            @Nullable Grain sourceGrain,
            List<BuildPlan.Child> roots,
            List<PlacedTile> tiles,
            WriteContext context) {
        RollupScan scan = new RollupScan(sourceGrain, roots, Math.max(0, source.timeAxis()));
        scan.prepare(source);
        List<PlacedTile> wanted = tiles.stream()
                .filter(scan::hasClasses)
                .sorted(PlacedTile.along(source.timeAxis()))
                .toList();
        List<BuildPlan> plans = scan.plans();
        for (List<List<Block>> cells : context.runTasks(
                "sum rollups", source, wanted, placed -> placed.tile().facts(), scan)) {
            for (int plan = 0; plan < plans.size(); plan++) {
                plans.get(plan).addSpilled(cells.get(plan));
            }
        }
    }

    private List<BuildPlan> plans() {
        return roots.stream().flatMap(root -> root.plan().all()).toList();
    }

    private void prepare(Cube source) {
        if (stripeMappings == null) {
            stripeMappings = roots.stream()
                    .flatMap(root -> root.mappings().stream())
                    .distinct()
                    .collect(Collectors.toMap(mapping -> mapping, mapping -> byStripe(source, mapping)));
        }
    }

    private Map<BuildPlan.KeyMapping, List<Lazy<StripeMapping>>> mappings() {
        return requireNonNull(stripeMappings);
    }

    /** Returns false if on some axis, every member of the tile's stripe is to be skipped. */
    private boolean hasClasses(PlacedTile tile) {
        return mappings().keySet().stream()
                .map(mapping -> within(mapping, tile))
                .noneMatch(stripe -> stripe.uniform && stripe.passes != null);
    }

    private List<Lazy<StripeMapping>> byStripe(Cube source, BuildPlan.KeyMapping mapping) {
        Axis axis = source.axis(mapping.axis());
        MemberClasses classes =
                sourceGrain == null ? mapping.classes() : mapping.classes().ofKeys(axis.keys());
        return Lists.generate(
                axis.stripeCount(), stripe -> new Lazy<>(() -> new StripeMapping(axis.inStripe(stripe), classes)));
    }

    private StripeMapping within(BuildPlan.KeyMapping mapping, PlacedTile tile) {
        return requireNonNull(mappings().get(mapping))
                .get(tile.stripe(mapping.axis()))
                .get();
    }

    /** Returns the cells of the tile's leading stripe in the largest plan that divides that stripe, or 0. */
    private double sweep(PlacedTile tile) {
        double max = 0;
        for (BuildPlan.Child root : roots) {
            for (int level = 0; level < root.mappings().size(); level++) {
                BuildPlan.KeyMapping mapping = root.mappings().get(level);
                if (mapping.axis() == leading && !within(mapping, tile).uniform) {
                    double perClass = root.plan().maxCells()
                            / root.plan().classMaps().get(level).count();
                    max = Math.max(max, perClass * within(mapping, tile).distinct);
                }
            }
        }
        return max;
    }

    /** Returns the spilled cells of each plan. Each thread takes neighbouring tiles, so that few cells are in two threads' tables. */
    @Override
    public List<List<Block>> run(Cube source, List<PlacedTile> tiles, WriteContext context) {
        prepare(source);
        long rows = tiles.stream().mapToLong(placed -> placed.tile().facts()).sum();
        int threads = (int) Math.max(1, Math.min(context.threads(), rows / ROWS_PER_THREAD));
        List<List<PlacedTile>> stretches =
                Lists.divide(tiles, placed -> placed.tile().facts(), threads);
        long share = Math.min(MAX_BYTES_PER_THREAD, Runtime.getRuntime().maxMemory() / 4 / threads);
        context.forEach(
                stretches.size(), thread -> new Worker(source, rows, share, context).read(stretches.get(thread)));
        return Lists.map(plans(), BuildPlan::takeSpilled);
    }

    /** Scans one thread's share of the tiles. */
    private final class Worker {
        private final TileEvaluator rows;
        private final List<AggregationTree> trees;
        private final List<AggregationTree> all;
        private final long share;

        Worker(Cube source, long allRows, long share, WriteContext context) {
            this.share = share;
            this.rows = new TileEvaluator(source, sourceGrain == null ? source.columns()::indexOf : column -> column);
            CellTable.Input input =
                    sourceGrain == null ? new CellTable.OfFacts(rows::members) : new CellTable.OfCells(sourceGrain);
            ToLongFunction<Grain> direct = grain -> Math.min(allRows, directCells(grain));
            this.trees = Lists.map(
                    roots, root -> new AggregationTree(root.plan(), input, rows.evaluator(), direct, context));
            this.all = trees.stream().flatMap(AggregationTree::all).toList();
        }

        /**
         * Returns how many possible cells a table may give a place each. Draining does not shrink such a table, so all
         * of them must fit with room to spare.
         */
        private long directCells(Grain grain) {
            long cellBytes = Long.BYTES
                    + (long) MEASURE_BYTES * grain.measures().size()
                    + (long) BITMAP_BYTES * grain.distinct().size();
            return share / Math.max(8, 2 * roots.size()) / cellBytes;
        }

        void read(List<PlacedTile> tiles) {
            InterleavedScanOrder.forEach(tiles, leading, RollupScan.this::sweep, this::read);
            all.forEach(AggregationTree::drain);
        }

        private void read(InterleavedScanOrder.RowRange range) {
            PlacedTile tile = range.placed();
            rows.open(tile);
            List<List<StripeMapping>> mappings =
                    Lists.map(roots, root -> Lists.map(root.mappings(), mapping -> within(mapping, tile)));
            for (int from = range.from(); from < range.to(); from += Batch.ROWS) {
                rows.moveTo(from, Math.min(Batch.ROWS, range.to() - from));
                skipClassless(tile);
                for (int root = 0; root < roots.size() && rows.evaluator().rows() > 0; root++) {
                    add(root, mappings.get(root));
                }
                makeRoom();
            }
        }

        private void skipClassless(PlacedTile tile) {
            for (BuildPlan.KeyMapping mapping : mappings().keySet()) {
                byte[] passes = within(mapping, tile).passes;
                if (passes != null) {
                    rows.keep(mapping.axis(), passes);
                }
            }
        }

        private void add(int root, List<StripeMapping> mappings) {
            List<BuildPlan.KeyMapping> keys = roots.get(root).mappings();
            trees.get(root).table().add(groups -> {
                for (int part = 0; part < mappings.size(); part++) {
                    StripeMapping mapping = mappings.get(part);
                    if (mapping.uniform) {
                        groups.set(part, mapping.classes[0]);
                    } else {
                        groups.set(part, rows.ordinals(keys.get(part).axis()), mapping.classes);
                    }
                }
            });
        }

        private void makeRoom() {
            while (all.stream().mapToLong(AggregationTree::bytes).sum() > share) {
                Collections.max(all, Comparator.comparingLong(AggregationTree::bytes))
                        .drain();
            }
        }
    }
}
