package org.axialcube.internal.compute.aggregate;

import org.axialcube.internal.compute.expression.Expr;

/**
 * A percentile, described by the ranks that it reads. A plan can find the values of those ranks by sorting, which spills,
 * where one group's values would not fit in memory. The aggregate's arguments are the value and the fraction.
 */
public interface OrderStatistic extends AggregateFunction {
    /** Whether rank 0 is the greatest value. */
    boolean descending();

    /** Whether it is the mode, which reads no rank and has no fraction. */
    boolean isMode();

    /** Returns the first rank that it reads of so many values. It may also read the next. */
    Expr firstRank(Expr fraction, Expr count);

    /** Returns the result, given the values at the first rank and at the next. */
    Expr result(Expr fraction, Expr count, Expr first, Expr next);
}
