package org.axialcube.internal.federation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.error.Log;
import org.axialcube.internal.query.plan.CubePlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.rewrite.Optimizer;
import org.axialcube.internal.sql.fold.RelTranslator;
import org.axialcube.internal.sql.validator.CalciteTypes;
import org.axialcube.internal.value.Lists;

/** Replaces an operator and everything below it by a {@link CubeRel}, if together they fold into one cube query. */
@SuppressWarnings("deprecation") // The newer way to declare a rule needs an annotation processor.
final class FoldRule extends RelOptRule {
    static final List<FoldRule> ALL = Lists.map(
            List.of(
                    LogicalFilter.class,
                    LogicalProject.class,
                    LogicalAggregate.class,
                    LogicalSort.class,
                    LogicalJoin.class),
            FoldRule::new);

    private FoldRule(Class<? extends RelNode> operator) {
        super(operand(operator, any()), "AxialFold" + operator.getSimpleName());
    }

    @Override
    public void onMatch(RelOptRuleCall call) {
        RelNode operator = call.rel(0);
        List<CubeRows> leaves = new ArrayList<>();
        if (findLeaves(operator, new HashSet<>(), leaves)
                && leaves.stream().map(CubeRows::schema).distinct().count() == 1) {
            CubeRows first = leaves.get(0);
            fold(operator, first.planned(), first.schema().newExecution())
                    .map(plan -> new CubeRows(first.schema(), first.planned(), plan))
                    .ifPresent(rows -> {
                        call.transformTo(new CubeRel(
                                operator.getCluster(), operator.getTraitSet(), operator.getRowType(), rows));
                        // Once an operator is folded, other orders for it need not be searched.
                        call.getPlanner().prune(operator);
                    });
        }
    }

    /** Collects the leaves. Returns false if one is another adapter's, or if Calcite's equivalence sets form a cycle. */
    private static boolean findLeaves(RelNode node, Set<RelNode> above, List<CubeRows> leaves) {
        RelNode rel = node.stripped();
        if (rel instanceof CubeRel cube) {
            return leaves.add(cube.rows());
        }
        return !rel.getInputs().isEmpty()
                && above.add(rel)
                && rel.getInputs().stream().allMatch(input -> findLeaves(input, above, leaves))
                && above.remove(rel);
    }

    private static Optional<Plan> fold(RelNode operator, Snapshot snapshot, Execution execution) {
        try {
            Plan plan = new RelTranslator(operator.getCluster().getRexBuilder(), parameter -> {
                        throw ErrorCode.UNSUPPORTED.of("Calcite binds its own parameters.");
                    })
                    .translate(operator);
            if (!(Optimizer.fold(plan, snapshot, execution) instanceof CubePlan cube)) {
                return Optional.empty();
            }
            List<Expr> outputs = cube.query().outputs();
            List<RelDataTypeField> expected = operator.getRowType().getFieldList();
            return Optional.of(new CubePlan(cube.query()
                    .withOutputs(Lists.generate(
                            outputs.size(),
                            column -> Cast.to(
                                    CalciteTypes.toEngine(expected.get(column).getType()), outputs.get(column))))));
        } catch (AxialException notUnderstood) {
            Log.debug("An operator does not fold into a cube query, so Calcite runs it.", notUnderstood);
            return Optional.empty();
        }
    }
}
