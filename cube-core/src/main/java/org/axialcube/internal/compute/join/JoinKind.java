package org.axialcube.internal.compute.join;

/** Which rows a join gives. A right join is a left join with its sides exchanged. */
public enum JoinKind {
    INNER,
    LEFT,
    FULL,
    /** The left rows that have a match, once each. */
    SEMI,
    /** The left rows that have no match. */
    ANTI,
    /** Every left row, with a column that says whether it has a match. */
    MARK;

    /** Whether the join's rows have the right side's columns. */
    public boolean hasRightColumns() {
        return this == INNER || this == LEFT || this == FULL;
    }

    /** Whether a left row that matches nothing is in the result. */
    public boolean keepsLeft() {
        return this != INNER && this != SEMI;
    }

    /** Whether a right row that matches nothing is in the result. */
    public boolean keepsRight() {
        return this == FULL;
    }
}
