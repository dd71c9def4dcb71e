package org.axialcube.internal.sparkrule;

import org.apache.spark.sql.catalyst.plans.logical.DeleteFromTable;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;

/**
 * Where a DELETE's condition uses one expression twice, as BETWEEN does, Spark computes that in a projection of the table,
 * and then cannot plan the statement.
 */
final class Deletes {
    private Deletes() {}

    static LogicalPlan mend(LogicalPlan plan) {
        return plan instanceof DeleteFromTable delete
                        && delete.table() instanceof Project common
                        && Offer.isOurs(common.child())
                ? new DeleteFromTable(common.child(), Trees.inline(delete.condition(), Trees.definitions(common)))
                : plan;
    }
}
