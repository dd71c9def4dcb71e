package org.axialcube.internal.load;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/**
 * What all of a column's values have in common, from which its type follows.
 *
 * @param forms the forms that every value has
 * @param wholeDigits the most digits before a decimal point
 * @param scale the most digits after one
 * @param neededScale the same, but for trailing zeros
 * @param digits the most significant digits
 */
record ColumnProfile(
        long values, long distinct, Set<Form> forms, int wholeDigits, int scale, int neededScale, int digits) {
    /** Many digits after a plus are a telephone number. */
    private static final String UNITS = "(-?(0|[1-9]\\d*)|\\+(0|[1-9]\\d{0,6}))";
    /** Money gets at least this scale, so that a file of round prices does not shut out the next. */
    static final int LEAST_SCALE = 2;

    /** More places than this are the noise of floating point. */
    static final int MOST_SCALE = 8;

    /** Values of up to this many digits leave an integer room to grow a hundredfold. */
    private static final int INTEGER_DIGITS = 7;

    /** The most digits with which a double is ever written. */
    private static final int DOUBLE_DIGITS = 17;

    /** A way of writing a value. A leading zero makes a code, such as a post code, and not a number. */
    enum Form {
        TRUTH("(?i)true|false"),
        WHOLE(UNITS),
        POINTED(UNITS + "(\\.\\d*)?|[+-]?\\.\\d+"),
        REAL("(?i)" + UNITS + "(\\.\\d*)?|[+-]?(\\.\\d+|\\d\\.\\d+e[+-]?\\d{1,3}|\\de[+-]\\d{1,3}|inf|infinity|nan)"),
        DAY("\\d{4}-\\d\\d?-\\d\\d?"),
        MOMENT("\\d{4}-\\d\\d?-\\d\\d?([ T]\\d\\d?:\\d\\d(:\\d\\d(\\.\\d{1,9})?)?)?");

        private final String pattern;

        Form(String pattern) {
            this.pattern = pattern;
        }
    }

    /** The aggregates that profile a column of text. */
    static List<String> aggregates(String value) {

        List<String> all = new ArrayList<>(List.of(
                "count(" + value + ")",
                "approx_count_distinct(" + value + ")",
                "coalesce(max(length(ltrim(split_part(" + value + ", '.', 1), '+-'))), 0)",
                "coalesce(max(length(split_part(" + value + ", '.', 2))), 0)",
                "coalesce(max(length(rtrim(split_part(" + value + ", '.', 2), '0'))), 0)",
                "coalesce(max(length(trim(replace(split_part(lower(" + value + "), 'e', 1), '.', ''), '+-0'))), 0)"));
        for (Form form : Form.values()) {
            all.add("coalesce(bool_and(regexp_full_match(" + value + ", '" + form.pattern + "')), false)");
        }
        return all;
    }

    /** Takes the results of {@link #aggregates}. */
    static ColumnProfile read(Iterator<@Nullable Object> results) {
        long[] numbers = new long[6];
        Arrays.setAll(numbers, i -> ((Number) requireNonNull(results.next())).longValue());
        Set<Form> forms = EnumSet.noneOf(Form.class);
        for (Form form : Form.values()) {
            if (Objects.equals(results.next(), true)) {
                forms.add(form);
            }
        }
        return new ColumnProfile(
                numbers[0], numbers[1], forms, (int) numbers[2], (int) numbers[3], (int) numbers[4], (int) numbers[5]);
    }

    /** The narrowest type that holds every value exactly, with room to grow. */
    Type type() {
        if (forms.contains(Form.TRUTH)) {
            return Type.BOOLEAN;
        }
        if (forms.contains(Form.WHOLE)) {
            return wholeDigits <= INTEGER_DIGITS
                    ? Type.INTEGER
                    : wholeDigits <= Type.MAX_STORED_PRECISION ? Type.BIGINT : Type.VARCHAR;
        }
        boolean floats = forms.contains(Form.REAL) && digits <= DOUBLE_DIGITS;
        if (forms.contains(Form.POINTED) && (neededScale <= MOST_SCALE || !floats)) {
            int places = Math.max(scale <= MOST_SCALE ? scale : neededScale, LEAST_SCALE);
            return wholeDigits + places <= Type.MAX_STORED_PRECISION
                    ? Type.decimal(Type.MAX_STORED_PRECISION, places)
                    : Type.VARCHAR;
        }
        if (floats) {
            return Type.DOUBLE;
        }
        return forms.contains(Form.DAY) ? Type.DATE : forms.contains(Form.MOMENT) ? Type.TIMESTAMP : Type.VARCHAR;
    }
}
