package org.axialcube.internal.sql.fold;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Coercion;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.function.Functions;
import org.axialcube.internal.compute.function.Series;
import org.axialcube.internal.compute.join.JoinKind;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.query.plan.JoinPlan;
import org.axialcube.internal.query.plan.LateralPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.RecursivePlan;
import org.axialcube.internal.query.plan.SelectPlan;
import org.axialcube.internal.query.plan.SeriesPlan;
import org.axialcube.internal.query.plan.ValuesPlan;
import org.axialcube.internal.query.rewrite.CorrelationScope;
import org.axialcube.internal.query.rewrite.PlanFolder;
import org.axialcube.internal.query.rewrite.SetOperations;
import org.axialcube.internal.sql.validator.CalciteTypes;
import org.axialcube.internal.sql.validator.PlannedRel;
import org.axialcube.internal.sql.validator.PlannedTable;
import org.axialcube.internal.sql.validator.SeriesInput;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** Turns Calcite's relational algebra into a {@link Plan}, operator for operator. The optimizer then rewrites that. */
public final class RelTranslator {

    private final RexBuilder rexBuilder;
    private final Function<RexDynamicParam, Expr> parameters;

    /** How many queries enclose this one. */
    private final int depth;
    /** Translates a reference to the row of an enclosing query. */
    private final Function<RexFieldAccess, Expr> outer;

    /** The types of the rows that each enclosing {@code WITH RECURSIVE} passes from step to step. */
    private final Map<String, List<Type>> recursions;

    public RelTranslator(RexBuilder rexBuilder, Function<RexDynamicParam, Expr> parameters) {
        this(rexBuilder, parameters, 0, RelTranslator::unsupportedReference, new HashMap<>());
    }

    private RelTranslator(
            RexBuilder rexBuilder,
            Function<RexDynamicParam, Expr> parameters,
            int depth,
            Function<RexFieldAccess, Expr> outer,
            Map<String, List<Type>> recursions) {

        this.rexBuilder = rexBuilder;
        this.parameters = parameters;
        this.depth = depth;
        this.outer = outer;
        this.recursions = recursions;
    }

    public Plan translate(RelNode node) {
        RelNode rel = node.stripped();
        if (rel instanceof PlannedRel planned) {
            return planned.plan();
        }
        if (rel instanceof TableScan scan) {
            return scan(scan);
        }
        if (rel instanceof Filter filter) {
            Plan input = translate(filter.getInput());
            List<Expr> row = columnsOf(input);
            return SelectPlan.of(input, expressions(filter, row).translate(filter.getCondition()), row);
        }
        if (rel instanceof Project project) {
            return isSeries(project) ? series(project) : project(project);
        }
        if (rel instanceof Join join) {
            return join(join);
        }
        if (rel instanceof Aggregate aggregate) {
            return new AggregateTranslator(aggregate, translate(aggregate.getInput()), this).plan();
        }
        if (rel instanceof Sort sort) {
            return sort(sort);
        }
        if (rel instanceof Values values) {
            return values(values);
        }
        if (rel instanceof SetOp operation) {
            return setOperation(operation);
        }
        if (rel instanceof Correlate lateral) {
            return lateral(lateral);
        }
        if (rel instanceof RepeatUnion recursion) {
            return recursion(recursion);
        }
        if (rel instanceof SeriesInput) {
            throw Series.misplaced();
        }
        throw ErrorCode.UNSUPPORTED.of("This kind of table (" + rel.getRelTypeName() + ") is not supported.");
    }

    private Plan scan(TableScan scan) {
        PlannedTable table = scan.getTable().unwrap(PlannedTable.class);
        if (table != null) {
            return table.plan();
        }
        String name = nameOf(scan.getTable());
        List<Type> types = recursions.get(name);
        if (types == null) {
            throw ErrorCode.UNSUPPORTED.of(name + " is not one of this database's tables.");
        }
        return new RecursivePlan.WorkTableScan(name, types);
    }

    private static String nameOf(RelOptTable table) {
        return String.join(".", table.getQualifiedName());
    }

    /** Returns a plan's columns. One that is a constant is returned as that, since text in quotes has no type of its own. */
    private static List<Expr> columnsOf(Plan plan) {
        List<Expr> fields = plan.fields();
        return plan instanceof SelectPlan select && select.isPlain()
                ? Lists.generate(
                        fields.size(),
                        column -> select.outputs().get(column).isConstant()
                                ? select.outputs().get(column)
                                : fields.get(column))
                : fields;
    }

    private Plan join(Join join) {
        Plan left = translate(join.getLeft());
        Plan right = translate(join.getRight());
        JoinRelType type = join.getJoinType();
        List<Expr> row = Lists.concat(
                type.generatesNullsOnLeft() ? left.fields() : columnsOf(left),
                Lists.map(
                        type.generatesNullsOnRight() ? right.fields() : columnsOf(right),
                        column -> ColumnPositions.shift(
                                column, join.getLeft().getRowType().getFieldCount())));
        Expr condition = expressions(join, row).translate(join.getCondition());
        Plan joined = switch (type) {
            case INNER -> new JoinPlan(left, right, JoinKind.INNER, condition);
            case LEFT -> new JoinPlan(left, right, JoinKind.LEFT, condition);
            case RIGHT -> PlanFolder.rightJoin(left, right, condition);
            case FULL -> new JoinPlan(left, right, JoinKind.FULL, condition);
            default -> throw ErrorCode.UNSUPPORTED.of("A join of the kind " + type + " is not supported.");
        };
        return SelectPlan.of(joined).withOutputs(row);
    }

    /** Whether a projection is what the parser makes of a series: the call and any numbering column, selected from nothing. */
    private static boolean isSeries(Project project) {
        List<RexNode> items = project.getProjects();
        return project.getInput().stripped() instanceof SeriesInput
                && RexTranslator.calls(items.get(0), Series.NAME)
                && items.stream().skip(1).allMatch(item -> RexTranslator.calls(item, Series.ORDINALITY));
    }

    private Plan series(Project project) {
        List<Expr> arguments = expressions(project, List.of())
                .translate(((RexCall) project.getProjects().get(0)).getOperands());
        Expr.Call call = (Expr.Call) Functions.call(Series.NAME, arguments);
        return new SeriesPlan(call.argument(0), call.argument(1), call.argument(2))
                .pruneColumns(Lists.range(0, project.getProjects().size()));
    }

    private Plan project(Project project) {
        Plan input = translate(project.getInput());
        // Constants are not seen through a second projection, which could make them grow without bound.
        boolean seesConstants = !project.containsOver() && !(project.getInput().stripped() instanceof Project);
        Map<RexNode, Expr> windows = new HashMap<>();
        RexTranslator expressions =
                new RexTranslator(this, project, seesConstants ? columnsOf(input) : input.fields(), windows);
        Plan windowed = project.containsOver()
                ? new WindowTranslator(expressions).addWindows(input, project.getProjects(), windows)
                : input;
        return SelectPlan.of(windowed).withOutputs(expressions.translate(project.getProjects()));
    }

    private Plan sort(Sort sort) {
        Plan input = translate(sort.getInput());
        List<SortKey> keys = Lists.map(
                sort.getCollation().getFieldCollations(),
                key -> new SortKey(
                        input.fields().get(key.getFieldIndex()),
                        key.getDirection().isDescending(),
                        key.nullDirection == RelFieldCollation.NullDirection.UNSPECIFIED
                                ? key.getDirection().isDescending()
                                : key.nullDirection == RelFieldCollation.NullDirection.FIRST));
        RexTranslator constants = expressions(sort, List.of());
        return new SelectPlan(
                input,
                Expr.Literal.TRUE,
                input.fields(),
                keys,
                new Limit(
                        sort.offset == null ? Limit.ALL.offset() : constants.translate(sort.offset),
                        sort.fetch == null ? Limit.ALL.fetch() : constants.translate(sort.fetch)));
    }

    private static Plan values(Values values) {
        List<Type> types =
                Lists.map(values.getRowType().getFieldList(), field -> CalciteTypes.toEngine(field.getType()));
        return new ValuesPlan(
                types,
                Lists.map(
                        values.getTuples(),
                        tuple -> Lists.generate(
                                types.size(),
                                column -> Cast.to(types.get(column), CalciteTypes.literal(tuple.get(column))))));
    }

    private Plan setOperation(SetOp operation) {
        List<RelNode> operands = operands(operation);
        List<Plan> inputs = Lists.map(operands, this::translate);
        List<List<Expr>> rows = Lists.generate(inputs.size(), input -> row(operands.get(input), inputs.get(input)));
        List<Type> types = Lists.generate(
                rows.get(0).size(),
                column -> Coercion.common(Lists.generate(rows.size(), input -> {
                    // Calcite's type for text in quotes is CHAR, and such text takes the type of the others.
                    boolean quoted = operands.get(input)
                                    .getRowType()
                                    .getFieldList()
                                    .get(column)
                                    .getType()
                                    .getSqlTypeName()
                            == SqlTypeName.CHAR;
                    return quoted ? Expr.of("") : rows.get(input).get(column);
                })));
        List<Plan> aligned =
                Lists.generate(inputs.size(), input -> SetOperations.cast(inputs.get(input), rows.get(input), types));
        if (operation.kind == SqlKind.UNION) {
            return SetOperations.union(aligned, operation.all);
        }
        return aligned.stream()
                .reduce((left, right) -> SetOperations.intersectOrExcept(
                        left, right, operation.kind == SqlKind.INTERSECT, operation.all))
                .orElseThrow();
    }

    /** Returns an operation's inputs. A chain of unions of one kind is taken as one, however long it is. */
    private static List<RelNode> operands(SetOp operation) {
        Deque<RelNode> operands = new ArrayDeque<>(operation.getInputs());
        while (operation instanceof Union
                && operands.getFirst().stripped() instanceof Union first
                && first.all == operation.all) {
            operands.removeFirst();
            for (int input = first.getInputs().size() - 1; input >= 0; input--) {
                operands.addFirst(first.getInput(input));
            }
        }
        return List.copyOf(operands);
    }

    /** Returns a plan's columns. One that is always NULL is returned as a NULL literal, which can take any type. */
    private List<Expr> row(RelNode rel, Plan plan) {
        return expressions(rel, plan.fields()).translate(rexBuilder.identityProjects(rel.getRowType()));
    }

    private Plan lateral(Correlate lateral) {
        Plan left = translate(lateral.getLeft());
        CorrelationScope inner = newScope();
        Plan right = inside(inner, expressions(lateral, left.fields())).translate(lateral.getRight());
        return new LateralPlan(
                left, right, inner.slots(), inner.arguments(), lateral.getJoinType() == JoinRelType.LEFT);
    }

    private Plan recursion(RepeatUnion recursion) {
        String name = nameOf(requireNonNull(recursion.getTransientTable()));
        Plan seed = translate(recursion.getSeedRel().getInput(0));
        recursions.put(name, seed.types());
        RelNode stepRel = recursion.getIterativeRel().getInput(0);
        Plan step = translate(stepRel);
        return SetOperations.recursiveUnion(name, seed, step, row(stepRel, step), recursion.all);
    }

    private RexTranslator expressions(RelNode owner, List<Expr> row) {
        return new RexTranslator(this, owner, row, Map.of());
    }

    RexBuilder rexBuilder() {
        return rexBuilder;
    }

    Expr parameter(RexDynamicParam parameter) {
        return parameters.apply(parameter);
    }

    CorrelationScope newScope() {
        return new CorrelationScope(depth);
    }

    /** Returns a translator for an inner query. A value from further out is passed down through each query in between. */
    RelTranslator inside(CorrelationScope inner, RexTranslator enclosing) {
        return new RelTranslator(
                rexBuilder,
                parameters,
                depth + 1,
                reference -> inner.capture(enclosing.outerColumn(reference)),
                recursions);
    }

    Expr outer(RexFieldAccess reference) {
        return outer.apply(reference);
    }

    private static Expr unsupportedReference(RexFieldAccess reference) {
        throw ErrorCode.UNSUPPORTED.of(
                "This subquery refers to the outer query in a way that is not supported. Use a join.");
    }
}
