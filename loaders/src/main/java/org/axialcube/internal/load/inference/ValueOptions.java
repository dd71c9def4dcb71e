package org.axialcube.internal.load.inference;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.load.source.LoadTarget;
import org.axialcube.internal.load.text.NumberText;
import org.axialcube.internal.model.Notation;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said of how values are written.
 *
 * @param formats notations, each for a column or for all that it suits
 * @param nulls words that mean NULL in any column
 * @param round whether to round a number that has more places than its column
 * @param verbatim whether to keep text just as it is
 * @param keepTotals whether rows that look like totals are ordinary ones
 */
public record ValueOptions(
        List<FormatOption> formats, Set<String> nulls, boolean round, boolean verbatim, boolean keepTotals) {
    public static final ValueOptions NONE = new ValueOptions(List.of(), Set.of(), false, false, false);

    /** A notation for one column, or with none named, for all. */
    public record FormatOption(@Nullable String column, Notation notation) {}

    /** Whether one of the words for NULL is a number, such as {@code -999}. */
    public boolean numbersMayBeNull() {
        return nulls.stream().anyMatch(word -> NumberText.parse(word) != null);
    }

    /** The notation that names a column, if one does. */
    @Nullable
    Notation named(TableSpec table, int column) {
        return last(given -> given.column() != null && LoadTarget.find(table, given.column()) == column);
    }

    /** The notation that the user has given for a column, by its name or for all of its type. */
    @Nullable
    Notation given(TableSpec table, int column) {
        Notation named = named(table, column);
        Type type = table.column(column).type();
        return named != null
                ? named
                : last(given -> given.column() == null && given.notation().suits(type));
    }

    private @Nullable Notation last(Predicate<FormatOption> applies) {
        return formats.stream()
                .filter(applies)
                .map(FormatOption::notation)
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    void check(TableSpec table) {
        for (FormatOption given : formats) {
            if (given.column() != null) {
                int column = LoadTarget.find(table, given.column());
                if (column < 0 || !given.notation().suits(table.column(column).type())) {
                    throw ErrorCode.BAD_ARGUMENT.of(
                            "--format: " + table.name() + " has no column " + ValueText.quote(given.column()) + " of "
                                    + (given.notation().isOfNumbers() ? "numbers" : "dates") + ".");
                }
            }
        }
    }
}
