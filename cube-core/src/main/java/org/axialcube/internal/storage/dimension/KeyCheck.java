package org.axialcube.internal.storage.dimension;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.axialcube.internal.error.BadRowException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Vector;

/** Finds the keys, in rows that are written to a table, that the referenced dimensions lack. */
public final class KeyCheck {
    private static final int MAX_SHOWN = 5;

    private final class Reference {
        final int column;
        final Dimension dimension;
        final Set<String> examples = new LinkedHashSet<>();
        long rows;

        Reference(int column, Dimension dimension) {
            this.column = column;
            this.dimension = dimension;
        }

        void check(Vector keys, Consumer<BadRowException> rejections) {
            for (int row = dimension.nextUnknown(keys, 0); row >= 0; row = dimension.nextUnknown(keys, row + 1)) {
                if (strict) {
                    rejections.accept(new BadRowException(
                            read + row,
                            table.column(column).name(),
                            ErrorCode.UNKNOWN_KEY.of(ValueText.quote(keys.value(row)) + " is not a key of " + name())));
                    continue;
                }
                rows++;
                if (examples.size() <= MAX_SHOWN) {
                    examples.add(
                            keys.type().isText()
                                    ? ValueText.quote(keys.value(row))
                                    : ValueText.format(keys.value(row)));
                }
            }
        }

        String name() {
            return dimension.name();
        }

        String report() {
            return String.format(
                    Locale.ROOT,
                    "%,d %s an unknown %s, which %s lacks: %s%s. An inner join leaves such rows out until the key is loaded.",
                    rows,
                    rows == 1 ? "row has" : "rows have",
                    table.column(column).name(),
                    name(),
                    examples.stream().limit(MAX_SHOWN).collect(Collectors.joining(", ")),
                    examples.size() > MAX_SHOWN ? " and more" : "");
        }
    }

    private final TableSpec table;
    private final boolean strict;
    private final List<Reference> references = new ArrayList<>();
    private long read;

    /**
     * Creates a check. If it is {@code strict}, each unknown key is a {@link BadRowException}. NULLs are not checked,
     * nor are a table's references to itself.
     */
    public KeyCheck(TableSpec table, Function<String, Dimension> dimensions, boolean strict) {
        this.table = table;
        this.strict = strict;
        for (int column = 0; column < table.columns().size(); column++) {
            String name = table.column(column).references();
            if (name != null && !name.equals(table.name())) {
                references.add(new Reference(column, dimensions.apply(name)));
            }
        }
    }

    /** Limits the check to these columns from now on. */
    public KeyCheck only(Collection<String> columns) {
        references.removeIf(reference -> columns.stream().noneMatch(name -> table.indexOf(name) == reference.column));
        return this;
    }

    public void check(Batch batch) {
        check(batch, BadRowException.RAISE);
    }

    public void check(Batch batch, Consumer<BadRowException> rejections) {
        references.forEach(reference -> reference.check(batch.column(reference.column), rejections));
        read += batch.size();
    }

    /** Returns a sentence for each column that had unknown keys. */
    public List<String> reports() {
        return references.stream()
                .filter(reference -> reference.rows > 0)
                .map(Reference::report)
                .toList();
    }
}
