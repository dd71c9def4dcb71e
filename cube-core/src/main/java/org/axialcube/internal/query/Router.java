package org.axialcube.internal.query;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.axialcube.internal.aggregate.Aggregate;
import org.axialcube.internal.aggregate.Grouping;
import org.axialcube.internal.aggregate.Subtotals;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.rollup.Attribute;
import org.axialcube.internal.rollup.Level;
import org.axialcube.internal.rollup.Rollup;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest way to a grouped query's exact answer: the facts, one rollup, or one rollup for the classes that
 * it holds whole and finer data for the edges.
 */
final class Router {
    /** This many rows are read in about the time that it takes to look for a way with fewer. */
    private static final double FEW_ROWS = 4000;

    /** What a second scan costs before it reads a row. */
    private static final double ROWS_PER_SCAN = 20_000;

    /** The selected classes of each axis that the query reads, in the order of {@link ScanPlan#axes}. */
    private static final class Region {
        final List<ClassSet> selected;
        final Map<Level, Optional<Overlap.Fit>> fits = new HashMap<>();

        Region(List<ClassSet> selected) {
            this.selected = selected;
        }
    }

    /** Scans that cover a region, and about how many rows they read. */
    private record Way(List<Scan> scans, double cost) {}

    /** A rollup that fits but for the edges of the axis at one position of a region. */
    private record Ragged(Rollup rollup, int position, ClassSet edges) {}

    /** Why a rollup cannot answer. The later the stage at which that showed, the closer the rollup came. */
    private record Obstacle(int stage, Rollup rollup, Supplier<String> reason) {}

    private final Star star;
    private final ScanPlan plan;
    private final List<AxisPlan> axes;
    private final Grouping grouping;
    private final List<Aggregate> perFact;
    private final List<Lookup> lookups = new ArrayList<>();
    private final List<Rollup> rollups;
    private @Nullable Obstacle closest;

    /** {@code perFact} is what is left of the grouping for each fact, and {@code uncoded} its keys among that. */
    Router(Star star, ScanPlan plan, Grouping grouping, List<Aggregate> perFact, List<Expr> uncoded) {
        this.star = star;
        this.plan = plan;
        this.axes = plan.axes();
        this.grouping = grouping;
        this.perFact = perFact;
        this.rollups = star.rollups().smallestFirst();
        for (Expr expression : Lists.concat(plan.factFilters(), uncoded)) {
            Lookup.collect(expression, lookups);
        }
    }

    Route route() {
        Expr.Field own = rollups.isEmpty() ? null : plan.selectingMeasure(grouping);
        if (own != null || rollups.isEmpty()) {
            return new Route(
                    List.of(plan.facts()),
                    () -> own == null
                            ? "the cube has none"
                            : "the query filters or groups by "
                                    + star.table().spec().column(own.column()).name()
                                    + ", which is not one of the cube's dimensions");
        }
        return new Route(
                cheapest(new Region(Lists.map(axes, AxisPlan::selected)), true).scans(), this::explain);
    }

    private String explain() {
        Obstacle obstacle = requireNonNull(closest);
        return "the closest, " + Route.name(obstacle.rollup(), star.attributes()) + ", "
                + obstacle.reason().get();
    }

    private Way cheapest(Region region, boolean maySplit) {
        Way best = null;
        List<Ragged> ragged = new ArrayList<>();
        for (Rollup rollup : rollups) {
            Way way = fits(rollup, region, maySplit ? ragged : null)
                    ? read(rollup, region, best == null ? Double.MAX_VALUE : best.cost())
                    : null;
            best = way == null ? best : way;
            if (best != null && best.cost() <= FEW_ROWS) {
                return best;
            }
        }
        Scan facts = plan.facts(region.selected);
        if (best == null || facts.estimate() < best.cost()) {
            if (best != null) {
                refuse(4, requireNonNull(best.scans().get(0).rollup()), () -> "would read more rows than the facts");
            }
            best = new Way(List.of(facts), facts.estimate());
        }
        for (Ragged candidate : ragged) {
            Way way = split(candidate, region, best.cost());
            best = way == null ? best : way;
        }
        return best;
    }

    /** A way through a ragged rollup, if there is one that costs less than a limit. */
    private @Nullable Way split(Ragged ragged, Region region, double limit) {
        double overhead = Math.min(ROWS_PER_SCAN, star.table().rowCount() / 100.0);
        Way whole = read(ragged.rollup(), region, limit - overhead);
        if (whole == null) {
            return null;
        }
        List<ClassSet> rest = new ArrayList<>(region.selected);
        rest.set(ragged.position(), ragged.edges());
        Way edges = cheapest(new Region(rest), false);
        double cost = whole.cost() + overhead + edges.cost();
        return cost < limit ? new Way(Lists.concat(whole.scans(), edges.scans()), cost) : null;
    }

    /** Whether a rollup is fine enough. If it fails only at the edges of one axis, it is added to {@code ragged}. */
    private boolean fits(Rollup rollup, Region region, @Nullable List<Ragged> ragged) {
        for (int position = 0; position < axes.size(); position++) {
            AxisPlan axis = axes.get(position);
            if (matters(axis, region.selected.get(position), lookups) && rollup.axisFor(axis.id()) < 0) {
                refuse(0, rollup, () -> "does not group by " + name(axis));
                return false;
            }
        }
        Ragged found = null;
        for (int position = 0; position < axes.size(); position++) {
            AxisPlan axis = axes.get(position);
            if (matters(axis, region.selected.get(position), lookups)) {
                Overlap.Fit fit = fit(rollup, region, position);
                if (fit == null || fit.edges().size() > 0) {
                    refuse(1, rollup, () -> "is too coarse on " + name(axis));
                    if (fit == null || found != null) {
                        return false;
                    }
                    found = new Ragged(rollup, position, fit.edges());
                }
            }
        }
        if (found != null && ragged != null) {
            ragged.add(found);
        }
        return found == null;
    }

    private Overlap.@Nullable Fit fit(Rollup rollup, Region region, int position) {
        AxisPlan axis = axes.get(position);
        Level level = rollup.levels().get(rollup.axisFor(axis.id()));
        Optional<Overlap.Fit> fit = region.fits.get(level);
        if (fit == null) {
            fit = Optional.ofNullable(axis.fit(level, region.selected.get(position), lookups));
            region.fits.put(level, fit);
        }
        return fit.orElse(null);
    }

    /** A scan of the part of a region that a rollup holds whole, if it has the aggregates and costs under a limit. */
    private @Nullable Way read(Rollup rollup, Region region, double limit) {
        List<AxisScan> scans = new ArrayList<>();
        List<ClassSet> whole = new ArrayList<>(region.selected);
        for (int position = 0; position < axes.size(); position++) {
            if (matters(axes.get(position), whole.get(position), lookups)) {
                whole.set(
                        position, requireNonNull(fit(rollup, region, position)).whole());
                scans.add(axes.get(position).scan(rollup, whole.get(position)));
            }
        }
        double cost = new Scan(rollup.cells(), scans, rollup, null).estimate();
        Subtotals subtotals = cost < limit ? subtotals(rollup) : null;
        if (subtotals == null) {
            return null;
        }
        List<Lookup> more = new ArrayList<>();
        subtotals.forEach(expression -> Lookup.collect(expression, more));
        for (int i = 0; i < perFact.size(); i++) {
            if (subtotals.parts().get(i).arguments() == null) {
                perFact.get(i).arguments().forEach(argument -> Lookup.collect(argument, more));
            }
        }
        for (int position = 0; position < axes.size(); position++) {
            AxisPlan axis = axes.get(position);
            if (Lookup.anyOn(axis, more)) {
                int own = rollup.axisFor(axis.id());
                Overlap.Fit fit = own < 0 ? null : axis.fit(rollup.levels().get(own), whole.get(position), more);
                if (fit == null || fit.edges().size() > 0) {
                    refuse(3, rollup, () -> "is too coarse for the aggregates of " + name(axis));
                    return null;
                }
                if (!matters(axis, region.selected.get(position), lookups)) {
                    scans.add(axis.scan(rollup, whole.get(position)));
                }
            }
        }
        return new Way(List.of(new Scan(rollup.cells(), scans, rollup, subtotals)), cost);
    }

    private @Nullable Subtotals subtotals(Rollup rollup) {
        Rewriter rewriter = new Rewriter(star, plan, rollup);
        List<Subtotals.Part> parts = new ArrayList<>();
        for (Aggregate aggregate : grouping.aggregates()) {
            Subtotals.Part part = rewriter.part(aggregate, perFact.get(parts.size()));
            if (part == null) {
                refuse(2, rollup, () -> "cannot give " + aggregate.render(star::name));
                return null;
            }
            parts.add(part);
        }
        return new Subtotals(rollup.shape().facts(), parts);
    }

    /** Whether the query tells the members of an axis apart, before its aggregates. */
    private static boolean matters(AxisPlan axis, ClassSet selected, List<Lookup> lookups) {
        return !selected.isAll() || axis.part() >= 0 || Lookup.anyOn(axis, lookups);
    }

    private String name(AxisPlan axis) {
        return star.attributes().name(Attribute.key(axis.id()));
    }

    private void refuse(int stage, Rollup rollup, Supplier<String> reason) {
        if (closest == null || stage > closest.stage()) {
            closest = new Obstacle(stage, rollup, reason);
        }
    }
}
