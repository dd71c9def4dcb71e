package org.axialcube.internal.load.inference;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.axialcube.internal.load.source.TableSource;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** Chooses the type of one column of a new table, from all its values and, where those leave a choice, its name. */
record TypeInference(List<MappedSource> mappings, int column, String name, ProfiledColumn profile) {
    /** Money gets at least this scale, so that a file of round prices does not shut out the next. */
    private static final int MIN_SCALE = 2;

    /** Values of up to this many digits leave an integer room to grow a hundredfold. */
    private static final int INTEGER_DIGITS = 7;

    /** The most digits with which a double is ever written. */
    private static final int DOUBLE_DIGITS = 17;

    /** Returns the type that every source declares for the column, if they agree. */
    @Nullable
    Type declared() {
        List<Optional<Type>> types = mappings.stream()
                .map(mapped -> mapped.fields().get(column).map(TableSource.Field::type))
                .distinct()
                .toList();
        Type type = types.size() == 1 ? types.get(0).orElse(null) : null;
        // A data frame makes doubles of whole keys as soon as one is missing.
        boolean wholeKeys = ColumnNames.isKey(name) && profile.hasOnlyWholeNumbers() && !has(Trait.SCIENTIFIC);
        return Type.DOUBLE.equals(type) && wholeKeys ? null : type;
    }

    /**
     * The widest type of the column's kind. A few words among numbers or dates do not make it text, which would hide
     * them: they are bad rows.
     */
    Type kind() {
        long values = profile.values();
        if (!has(Trait.VALUE)) {
            return ColumnNames.isSurelyDate(name)
                    ? Type.TIMESTAMP
                    : ColumnNames.isMoney(name) ? Type.DOUBLE : Type.VARCHAR;
        }
        if (profile.all(Trait.BOOLEAN)) {
            return Type.BOOLEAN;
        }
        boolean dated = ColumnNames.isDate(name);
        boolean dates = has(Trait.DATE)
                && (count(Trait.DATE) == values
                        ? dated
                                || has(Trait.FULL_YEAR)
                                || !(ColumnNames.isKey(name) || name.matches("(?i).*(version|release).*"))
                        : (dated && 2 * count(Trait.DATE_FORM) >= values)
                                || (count(Trait.FULL_YEAR) == values && 2 * count(Trait.DATE) >= values)
                                || 10 * count(Trait.DATE) >= 9 * values);
        boolean unnamed = !ColumnNames.isKey(name) && !ColumnNames.isMeasure(name);
        boolean compact = has(Trait.COMPACT_DATE)
                && (dated ? 2 * count(Trait.COMPACT_DATE) >= values : unnamed && profile.all(Trait.COMPACT_DATE));
        if (dates || compact || (dated && mayBeSerials())) {
            return Type.TIMESTAMP;
        }
        return isOfNumbers(values) ? Type.DOUBLE : Type.VARCHAR;
    }

    private boolean isOfNumbers(long values) {
        boolean measure = ColumnNames.isMeasure(name);
        long numbers = count(Trait.NUMBER) + count(Trait.INFINITE);
        if (!has(Trait.NUMBER)
                || ColumnNames.isCode(name)
                || (has(Trait.CODE) && !(measure && has(Trait.FRACTION)) && !has(Trait.MONEY))) {
            return false;
        }
        if (ColumnNames.isKey(name)) {
            return numbers == values
                    && Stream.of(Trait.FORMATTED, Trait.PLACEHOLDER, Trait.FRACTION, Trait.SCIENTIFIC)
                            .noneMatch(this::has);
        }
        return numbers == values
                || ((measure || has(Trait.MONEY)) && 2 * numbers >= values)
                || (has(Trait.FRACTION) && 10 * numbers >= 9 * values);
    }

    Type dateType() {
        return has(Trait.TIME_OF_DAY) || (profile.all(Trait.SERIAL_DATE) && has(Trait.FRACTION))
                ? Type.TIMESTAMP
                : Type.DATE;
    }

    /** The narrowest type that holds every number exactly, with room to grow. */
    Type numberType(DigitCounts digits) {
        boolean money = ColumnNames.isMoney(name) || has(Trait.MONEY);
        boolean floats = digits.significant <= DOUBLE_DIGITS;
        if (has(Trait.INFINITE) && !money) {
            return Type.DOUBLE;
        }
        // 12.0 is how a program writes a whole number in a column with gaps, but 12.00 is how one writes money.
        boolean whole = digits.needed == 0 && (digits.written < MIN_SCALE || ColumnNames.isMember(name));
        if (whole
                && digits.whole <= Type.MAX_STORED_PRECISION
                && !(money && digits.whole + MIN_SCALE <= Type.MAX_STORED_PRECISION)) {
            return digits.whole <= INTEGER_DIGITS ? Type.INTEGER : Type.BIGINT;
        }
        int places = Math.max(
                digits.written <= TableSource.MAX_SCALE && !has(Trait.SCIENTIFIC) ? digits.written : digits.needed,
                MIN_SCALE);
        boolean real = floats && (digits.needed > TableSource.MAX_SCALE || (has(Trait.SCIENTIFIC) && !money));
        if (!real && digits.whole + places <= Type.MAX_STORED_PRECISION) {
            return Type.decimal(Type.MAX_STORED_PRECISION, places);
        }
        return floats && (!whole || has(Trait.SCIENTIFIC)) ? Type.DOUBLE : Type.VARCHAR;
    }

    /** Why a column that might have been expected to hold numbers or dates is text, if there is cause to say. */
    Optional<String> whyText() {
        if (!has(Trait.VALUE)) {
            return Optional.of("Column " + name + " has no values, so it is taken to be text.");
        }
        boolean expected = !ColumnNames.isKey(name)
                && (ColumnNames.isMoney(name)
                        || 2 * Math.max(count(Trait.NUMBER), count(Trait.DATE)) > profile.values()
                        || name.matches("(?i).*(date|month|time)"));
        for (int index = 0; expected && index < mappings.size(); index++) {
            FormatEvidence.Example word = profile.bySource().get(index).word;
            if (word != null) {
                TableSource source = mappings.get(index).source();
                return Optional.of(
                        "Column " + name + " is text, since " + source.name() + " " + word.describe(source) + ".");
            }
        }
        return Optional.empty();
    }

    /** Whether every value could be a spreadsheet's count of days, and the name does not rule that out. */
    private boolean mayBeSerials() {
        return profile.all(Trait.SERIAL_DATE) && !ColumnNames.isMeasure(name) && !ColumnNames.isKey(name);
    }

    /** Warns of a column of numbers that may be a spreadsheet's dates, if its name does not settle that. */
    Optional<String> serialWarning() {
        return mayBeSerials()
                ? Optional.of("Column " + name
                        + " is taken to be numbers, though each could be a spreadsheet's count of days."
                        + " If they are dates, use --format '" + name + "=serial'.")
                : Optional.empty();
    }

    private long count(Trait trait) {
        return profile.count(trait);
    }

    private boolean has(Trait trait) {
        return count(trait) > 0;
    }
}
