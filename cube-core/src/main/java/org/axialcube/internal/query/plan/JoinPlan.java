package org.axialcube.internal.query.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.join.HashJoin;
import org.axialcube.internal.compute.join.JoinKey;
import org.axialcube.internal.compute.join.JoinKind;
import org.axialcube.internal.compute.join.JoinSpec;
import org.axialcube.internal.compute.join.RuntimeFilter;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/**
 * A join that does not fold into a cube query. Its equalities are hashed.
 *
 * @param condition an expression of the left columns followed by the right
 * @param buildsLeft whether the left input is the one that is hashed
 * @param types follow from the rest, and are kept because a long chain of joins asks for them often
 */
public record JoinPlan(Plan left, Plan right, JoinKind kind, Expr condition, boolean buildsLeft, List<Type> types)
        implements Plan {
    public JoinPlan(Plan left, Plan right, JoinKind kind, Expr condition, boolean buildsLeft) {
        this(
                left,
                right,
                kind,
                condition,
                buildsLeft,
                Lists.concat(
                        left.types(),
                        kind.hasRightColumns()
                                ? right.types()
                                : kind == JoinKind.MARK ? List.of(Type.BOOLEAN) : List.of()));
    }

    public JoinPlan(Plan left, Plan right, JoinKind kind, Expr condition) {
        this(left, right, kind, condition, false);
    }

    public Plan side(boolean leftSide) {
        return leftSide ? left : right;
    }

    public JoinSpec spec() {
        return JoinSpec.of(kind, buildsLeft, left.types(), right.types(), condition);
    }

    @Override
    public Pipeline open(RunContext context, List<RuntimeFilter> filters) {
        JoinSpec spec = JoinSpec.of(kind, buildsLeft, left.types(), right.types(), context.bind(condition));
        return new HashJoin(spec, context.execution())
                .join(
                        context.open(side(buildsLeft), passedTo(buildsLeft, spec, filters)),
                        own -> context.open(
                                side(!buildsLeft), Lists.concat(own, passedTo(!buildsLeft, spec, filters))));
    }

    /**
     * Returns the filters that one input may apply: those on its own columns, unless the join fills those with NULLs, and
     * those on a key of the other input, unless this one's rows are kept without a match.
     */
    private List<RuntimeFilter> passedTo(boolean leftSide, JoinSpec spec, List<RuntimeFilter> filters) {
        int split = spec.leftTypes().size();
        List<RuntimeFilter> passed = new ArrayList<>();
        for (RuntimeFilter filter : filters) {
            int side = JoinKey.side(filter.key(), split);
            boolean onLeft = side < 0;
            if (side == 0 || spec.keeps(!onLeft) || (!onLeft && !kind.hasRightColumns())) {
                continue;
            }
            Expr key = onLeft ? filter.key() : ColumnPositions.shift(filter.key(), -split);
            int position = spec.keysOn(onLeft).indexOf(key);
            if (onLeft == leftSide) {
                passed.add(new RuntimeFilter(key, filter.test()));
            } else if (position >= 0) {
                passed.add(new RuntimeFilter(spec.keys().get(position).on(leftSide), filter.test()));
            }
        }
        return passed;
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
        return new JoinPlan(inputs.apply(left), inputs.apply(right), kind, expressions.apply(condition), buildsLeft);
    }

    @Override
    public Plan pruneColumns(List<Integer> columns) {
        int split = left.types().size();
        NavigableSet<Integer> read = new TreeSet<>(ColumnPositions.usedBy(condition));
        columns.stream()
                .filter(column -> column < split || kind.hasRightColumns())
                .forEach(read::add);
        List<Integer> ofLeft = List.copyOf(read.headSet(split));
        List<Integer> ofRight = Lists.map(read.tailSet(split), column -> column - split);
        Plan pruned = new JoinPlan(
                left.pruneColumns(ofLeft),
                right.pruneColumns(ofRight),
                kind,
                ColumnPositions.renumbering(List.copyOf(read)).apply(condition),
                buildsLeft);
        List<Integer> present = kind.hasRightColumns()
                ? List.copyOf(read)
                : kind == JoinKind.MARK ? Lists.concat(ofLeft, List.of(split)) : ofLeft;
        return SelectPlan.selectColumns(pruned, present, columns);
    }

    @Override
    public List<Plan> inputs() {
        return List.of(left, right);
    }

    @Override
    public List<String> describe(PlanPrinter printer) {
        return List.of(
                kind == JoinKind.INNER ? "Join" : "Join " + kind.name().toLowerCase(Locale.ROOT),
                printer.detail("on", Logic.conjuncts(condition)),
                "hashed: " + (buildsLeft ? "first" : "second") + " input");
    }
}
