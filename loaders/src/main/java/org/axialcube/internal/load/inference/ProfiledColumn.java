package org.axialcube.internal.load.inference;

import java.util.List;
import java.util.LongSummaryStatistics;

/** The statistics of one column over all of a load's sources. */
record ProfiledColumn(List<ColumnProfile> bySource) {
    /** How many of its values have a trait. */
    long count(Trait trait) {
        return bySource.stream().mapToLong(profile -> profile.count(trait)).sum();
    }

    /** How many values it has, without the words that stand where one is missing or that head totals. */
    long values() {
        return count(Trait.VALUE) - count(Trait.NULL_WORD) - count(Trait.PLACEHOLDER) - count(Trait.TOTALS_LABEL);
    }

    /** Whether it has values, and all of them have a trait. */
    boolean all(Trait trait) {
        return values() > 0 && count(trait) == values();
    }

    boolean hasOnlyWholeNumbers() {
        return all(Trait.NUMBER) && count(Trait.FRACTION) == 0;
    }

    /** Returns the number of days from its first date to its last. */
    long days() {
        LongSummaryStatistics days = new LongSummaryStatistics();
        bySource.forEach(profile -> days.combine(profile.days));
        return days.getCount() == 0 ? 1 : days.getMax() - days.getMin() + 1;
    }
}
