package org.axialcube.internal.sql.validator;

import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * What a call of {@code generate_series} is selected from. Calcite knows nothing of how many rows it has. Given the usual
 * single row of a query with no FROM, Calcite would take {@code EXISTS} of an empty series to be true.
 */
public final class SeriesInput extends AbstractRelNode {
    SeriesInput(RelOptCluster cluster) {
        super(cluster, cluster.traitSet());
    }

    @Override
    protected RelDataType deriveRowType() {
        return getCluster()
                .getTypeFactory()
                .builder()
                .add("unused", SqlTypeName.INTEGER)
                .build();
    }
}
