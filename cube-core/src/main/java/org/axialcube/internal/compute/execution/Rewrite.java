package org.axialcube.internal.compute.execution;

import java.util.Set;

/** The optional rewrites of a plan. None changes an answer, and tests turn them off to check that. */
public enum Rewrite {
    /** Factors ORs, derives filters from ORs and from equalities, and makes outer joins inner where that is the same. */
    NORMALIZE,
    /** Turns correlated subqueries and lateral joins into joins. */
    DECORRELATE,
    /** Folds a join to a relation that has one row for each member of an axis into the cube query. */
    LOOKUP,
    /** Aggregates below joins and unions. */
    AGGREGATE_EARLY,
    /** Filters the scan of one side of a join by the keys of the other. */
    FILTER_SIDEWAYS,
    /** Computes a part that occurs several times only once. */
    SHARE;

    public static final Set<Rewrite> ALL = Set.of(values());
}
