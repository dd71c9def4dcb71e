package org.axialcube.internal.load.inference;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.regex.Pattern;
import org.axialcube.internal.load.source.Row;
import org.axialcube.internal.load.source.TotalsLabel;
import org.axialcube.internal.load.text.AmbiguousValue;
import org.axialcube.internal.load.text.DateTimeText;
import org.axialcube.internal.load.text.NumberText;
import org.axialcube.internal.load.text.TextCleanup;
import org.jspecify.annotations.Nullable;

/**
 * What one cell's text shows by itself, without the rest of its column.
 *
 * @param traits its {@link Trait}s, as bits
 * @param hash a hash that is the same for different spellings of one whole number
 */
record ValueTraits(String text, int traits, @Nullable AmbiguousValue spelled, long hash) {
    private static final Pattern BARE = Pattern.compile("[+-]?[\\d.]+([eE][+-]?\\d+)?");
    private static final Pattern CODE = Pattern.compile("[+-]?0\\d.*|\\+\\d[\\d ]{7,}|\\d+[eE]\\d+");
    private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?inf(inity)?|nan");

    static ValueTraits of(Row row, int cell) {
        String text = row.word(cell);
        int traits = Trait.VALUE.bitIf(!text.isEmpty());
        long hash = text.hashCode() + ((long) text.length() << 32);
        boolean mayBeValue = startsLikeValue(text);
        NumberText amount = mayBeValue ? NumberText.parse(text) : null;
        if (amount != null) {
            // In a typed cell there is no doubt about the decimal mark.
            NumberText read =
                    row.kind(cell) == Row.EXACT ? new NumberText(amount.ifPoint(), amount.ifPoint(), "", "") : amount;
            BigDecimal value = requireNonNull(requireNonNullElse(amount.ifPoint(), amount.ifComma()));
            boolean whole = value.stripTrailingZeros().scale() <= 0;
            return new ValueTraits(
                    text, traits | numberTraits(text, amount, value, whole), read, whole ? value.longValue() : hash);
        }
        DateTimeText moment = mayBeValue ? DateTimeText.parse(text) : null;
        if (moment == null) {
            return new ValueTraits(text, traits | wordTraits(row, cell, text), null, hash);
        }
        LocalDateTime any = moment.any();
        traits |= Trait.DATE_FORM.bit()
                | Trait.DATE.bitIf(any != null)
                | Trait.FULL_YEAR.bitIf(!moment.shortYear())
                | Trait.TIME_OF_DAY.bitIf(any != null && !any.toLocalTime().equals(LocalTime.MIDNIGHT));
        return new ValueTraits(text, traits, moment, hash);
    }

    /** This quick test rules most words out as numbers or dates, so that they need not be parsed. */
    private static boolean startsLikeValue(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isDigit(text.charAt(i)) || text.charAt(i) == '-') {
                return true;
            }
        }
        return false;
    }

    private static int numberTraits(String text, NumberText amount, BigDecimal value, boolean whole) {
        boolean bare = BARE.matcher(text).matches();
        boolean scientific = amount.figures().contains("e") || amount.figures().contains("E");
        return Trait.NUMBER.bit()
                | Trait.FRACTION.bitIf(!whole)
                | Trait.MONEY.bitIf(amount.isMoney())
                | Trait.SCIENTIFIC.bitIf(scientific)
                | Trait.FORMATTED.bitIf((!bare || amount.ifPoint() == null) && !text.matches("\\d+,0{1,2}"))
                | Trait.CODE.bitIf(CODE.matcher(text).matches())
                | (bare && !scientific ? dateTraits(value.doubleValue(), whole) : 0);
    }

    /** Returns the traits that say in which ways a plain number could be a date. */
    static int dateTraits(double value, boolean whole) {
        int number = (int) value;
        int month = number / 100 % 100;
        boolean compact = whole
                && number >= 1900_00_00
                && number < 2100_00_00
                && month >= 1
                && month <= 12
                && YearMonth.of(number / 1_00_00, month).isValidDay(number % 100);
        return Trait.COMPACT_DATE.bitIf(compact) | Trait.SERIAL_DATE.bitIf(DateTimeText.isLikelySerial(value));
    }

    private static int wordTraits(Row row, int cell, String text) {
        boolean brief = text.length() <= 16;
        boolean infinite = brief && INFINITE.matcher(text).matches();
        boolean nullWord = TextCleanup.meansNull(text);
        return Trait.BOOLEAN.bitIf(text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))
                | Trait.INFINITE.bitIf(infinite && !nullWord)
                | Trait.NULL_WORD.bitIf(nullWord)
                | Trait.PLACEHOLDER.bitIf(brief && !nullWord && TextCleanup.isPlaceholder(text))
                | Trait.TOTALS_LABEL.bitIf(TotalsLabel.isIn(row, cell));
    }
}
