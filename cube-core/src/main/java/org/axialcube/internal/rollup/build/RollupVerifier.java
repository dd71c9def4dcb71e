package org.axialcube.internal.rollup.build;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.rollup.storage.Rollup;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.ingest.WriteContext;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * Checks rollups against their facts. It sums the facts and the stored cells alike, a bounded part at a time, and writes only
 * to the spill store.
 */
public record RollupVerifier(Cube cube, WriteContext context) {
    /** About how many states of cells it holds at once. */
    private static final long STATES_PER_PART = 2_000_000;

    private static final double TOLERANCE = 1e-9;

    /**
     * A summary of some cells. All that is exact in them is hashed. Sums of doubles depend on the order of adding, so
     * they are totalled apart.
     */
    private static final class Summary {
        long hash;
        double sums;
        double magnitude;

        void add(Batch cells, Grain grain) {
            for (int row = 0; row < cells.size(); row++) {
                List<@Nullable Object> values = cells.row(row);
                double weight =
                        1 + Math.floorMod(values.subList(0, grain.rank()).hashCode(), 101);
                for (int measure = 0; measure < grain.measures().size(); measure++) {
                    int column = grain.state(measure, Grain.State.SUM).column();
                    if (values.get(column) instanceof Double sum) {
                        sums += weight * sum;
                        magnitude += weight
                                * cells.column(grain.facts().column()).longs()[row]
                                * (size(values, grain.state(measure, Grain.State.LEAST))
                                        + size(values, grain.state(measure, Grain.State.GREATEST)));
                        values.set(column, null);
                    }
                }
                long mixed = 1;
                for (Object value : values) {
                    // Equal bitmaps can have different forms, and so different hash codes.
                    mixed = Long.rotateLeft(mixed * 0x9E3779B97F4A7C15L, 23)
                            + (value instanceof RoaringBitmap members
                                    ? Arrays.hashCode(members.toArray())
                                    : Objects.hashCode(value));
                }
                hash += mixed * (mixed | 1);
            }
        }

        private static double size(List<@Nullable Object> values, Expr.Field field) {
            return values.get(field.column()) instanceof Double value ? Math.abs(value) : 0;
        }
    }

    public boolean agrees(Rollup rollup) {
        List<MemberClasses> whole = Lists.map(
                rollup.axes(),
                level -> new MemberClasses(
                        level.classes(cube.axis(cube.axisWithId(level.axisId())).size())));
        MemberClasses finest = whole.stream()
                .max(Comparator.comparingInt(MemberClasses::count))
                .orElse(null);
        long wanted = 1 + rollup.cells().rowCount() * rollup.grain().types().size() / STATES_PER_PART;
        int parts = finest == null ? 1 : (int) Math.min(finest.count(), wanted);
        for (int part = 0; part < parts; part++) {
            int own = part;
            List<MemberClasses> classMaps = Lists.map(
                    whole,
                    classMap -> classMap.equals(finest)
                            ? classMap.only(each -> (long) each * parts / classMap.count() == own)
                            : classMap);
            Summary ofFacts = summarize(rollup.grain(), classMaps, List.of());
            Summary ofCells = summarize(rollup.grain(), classMaps, List.of(new BuildScheduler.Existing(rollup, whole)));
            if (ofFacts.hash != ofCells.hash || Math.abs(ofFacts.sums - ofCells.sums) > TOLERANCE * ofFacts.magnitude) {
                return false;
            }
        }
        return true;
    }

    private Summary summarize(Grain grain, List<MemberClasses> classMaps, List<BuildScheduler.Existing> parent) {
        BuildPlan plan = new BuildPlan(grain, classMaps);
        BuildScheduler.compute(List.of(plan), parent, cube, cube.array().tiles(), context);
        Summary summary = new Summary();
        Batches cells = plan.cells(context.spill());
        CellTable.merge(
                grain, plan.classCounts(), cells, Batch.ROWS, context.workers(), all -> summary.add(all, grain));
        return summary;
    }
}
