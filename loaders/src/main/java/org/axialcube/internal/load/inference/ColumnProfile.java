package org.axialcube.internal.load.inference;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.LongSummaryStatistics;
import org.axialcube.internal.load.text.DateTimeText;
import org.axialcube.internal.load.text.NumberText;
import org.axialcube.internal.load.text.PlainNumber;
import org.axialcube.internal.model.Notation;
import org.axialcube.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** The statistics of one column in one source. */
final class ColumnProfile {

    final FormatEvidence numbers = new FormatEvidence();
    final FormatEvidence dates = new FormatEvidence();

    /** The days since 1970 of its dates, in whichever order they are valid. */
    final LongSummaryStatistics days = new LongSummaryStatistics();

    private final DigitCounts ifPoint = new DigitCounts();
    private final DigitCounts ifComma = new DigitCounts();
    private final long[] counts = new long[Trait.values().length];

    /** The first value that is neither a number, a date nor a mark for a missing one. */
    FormatEvidence.@Nullable Example word;

    long count(Trait trait) {
        return counts[Integer.numberOfTrailingZeros(trait.bit())];
    }

    DigitCounts digits(Notation notation) {
        return notation == Notation.DECIMAL_COMMA ? ifComma : ifPoint;
    }

    void count(int traits) {
        for (int rest = traits; rest != 0; rest &= rest - 1) {
            counts[Integer.numberOfTrailingZeros(rest)]++;
        }
    }

    /** Records a value's digits, dates and evidence of a notation. It is idempotent, so a repeated value need not be observed again. */
    void observe(ValueTraits traits, long line) {
        if (traits.spelled() instanceof NumberText amount) {
            numbers.add(amount, line, traits.text());
            for (Notation notation : amount.candidates()) {
                BigDecimal value = amount.in(notation);
                if (value != null) {
                    digits(notation).add(value);
                }
            }
        } else if (traits.spelled() instanceof DateTimeText moment) {
            LocalDateTime any = moment.any();
            if (any != null) {
                dates.add(moment, line, traits.text());
                days.accept(any.toLocalDate().toEpochDay());
            }
        } else if (word == null && traits.traits() == Trait.VALUE.bit()) {
            word = new FormatEvidence.Example(line, traits.text());
        }
    }

    /** Records a plain number quickly. Returns false if it is evidence that only the slower {@link #observe} can record. */
    boolean add(PlainNumber number, boolean exact) {
        boolean marked = number.scale() > 0;
        if (number.isPadded()
                || (marked
                        && !exact
                        && (number.isAmbiguous()
                                ? numbers.ambiguous == null
                                : !numbers.proofs.containsKey(Notation.DECIMAL_POINT)))) {
            return false;
        }
        long unit = Values.powerOfTen(number.scale());
        boolean whole = !marked || number.unscaled() % unit == 0;
        if (marked && !exact && number.isAmbiguous()) {
            numbers.roundThousands |= number.unscaled() % 10 == 0;
            ifComma.whole = Math.max(ifComma.whole, number.wholeDigits() + number.scale());
        } else if (!marked || exact) {
            numbers.neutral = true;
            ifComma.add(number);
        }
        ifPoint.add(number);
        count(Trait.VALUE.bit()
                | Trait.NUMBER.bit()
                | Trait.FRACTION.bitIf(!whole)
                | (number.wholeDigits() >= 5 ? ValueTraits.dateTraits((double) number.unscaled() / unit, whole) : 0));
        return true;
    }
}
