package org.axialcube.internal.calcite;

import org.axialcube.internal.plan.Plan;

/** A node of relational algebra that already has its plan. */
public interface PlannedRel {
    Plan plan();
}
