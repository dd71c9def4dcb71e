package org.axialcube.internal.federation;

import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.tree.Blocks;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.externalize.RelJsonWriter;
import org.apache.calcite.rel.externalize.RelWriterImpl;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlExplainLevel;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.rewrite.Estimator;
import org.axialcube.internal.sql.validator.PlannedRel;

/** A leaf of a Calcite plan that stands for a plan of Axial's, and shows it in EXPLAIN. */
final class CubeRel extends AbstractRelNode implements EnumerableRel, PlannedRel {
    /** The engine is taken to be this much cheaper, for each row that it returns, than Calcite's operators. */
    private static final double DISCOUNT = 0.01;

    private final CubeRows rows;

    CubeRel(RelOptCluster cluster, RelTraitSet traits, RelDataType type, CubeRows rows) {
        super(cluster, traits.replace(EnumerableConvention.INSTANCE));
        this.rowType = type;
        this.rows = rows;
    }

    CubeRows rows() {
        return rows;
    }

    @Override
    public Plan plan() {
        return rows.plan();
    }

    @Override
    public void register(RelOptPlanner planner) {
        FoldRule.ALL.forEach(planner::addRule);
    }

    @Override
    public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
        return new CubeRel(getCluster(), traits, getRowType(), rows);
    }

    /** EXPLAIN's text is abbreviated, so Calcite's digest gets the plan itself, which tells two of these apart. */
    @Override
    public RelWriter explainTerms(RelWriter writer) {
        boolean digest = writer.getDetailLevel() == SqlExplainLevel.DIGEST_ATTRIBUTES
                || !(writer instanceof RelWriterImpl || writer instanceof RelJsonWriter);
        return super.explainTerms(writer).item("plan", digest ? rows : rows.toString());
    }

    @Override
    public double estimateRowCount(RelMetadataQuery metadata) {
        return Math.max(1, new Estimator(rows.planned(), rows.schema().newExecution()).rows(plan()));
    }

    @Override
    public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
        return planner.getCostFactory().makeCost(DISCOUNT * estimateRowCount(metadata), 0, 0);
    }

    @Override
    public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
        Expression read = Expressions.call(implementor.stash(rows, CubeRows.class), "read", DataContext.ROOT);
        return implementor.result(
                PhysTypeImpl.of(implementor.getTypeFactory(), getRowType(), JavaRowFormat.ARRAY),
                Blocks.toFunctionBlock(read));
    }
}
