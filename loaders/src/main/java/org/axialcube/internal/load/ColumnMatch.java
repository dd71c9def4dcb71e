package org.axialcube.internal.load;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.value.ValueText;

/** Pairs a table's columns with a file's, by name. */
final class ColumnMatch {
    private ColumnMatch() {}

    /**
     * The file's field for each of the table's columns, or nothing where the column takes its default. A name that
     * matches no other in any letter case may still match by its letters and digits: "Sale Date" is {@code sale_date}.
     */
    static List<Optional<SourceFile.Field>> of(TableSpec table, SourceFile file, boolean ignoreExtra) {
        Map<Integer, SourceFile.Field> matched = new HashMap<>();
        List<String> extra = new ArrayList<>();
        for (SourceFile.Field field : file.fields()) {
            int column = find(table, field.name());
            if (column < 0) {
                extra.add(ValueText.quote(field.name()));
            } else if (matched.put(column, checkScalar(field, file)) != null) {
                throw Fault.BAD_FILE.of(file.name() + " has two columns for "
                        + table.column(column).name() + ".");
            }
        }
        List<String> missing = IntStream.range(0, table.columns().size())
                .filter(column ->
                        !matched.containsKey(column) && table.column(column).defaultLiteral() == null)
                .mapToObj(column -> table.column(column).name())
                .toList();
        if (!missing.isEmpty()) {
            throw Fault.BAD_FILE.of(
                    file.name() + " lacks " + String.join(", ", missing) + ", which " + table.name() + " needs. "
                            + (extra.isEmpty()
                                    ? "To load without a column, give it a default in the model, such as \"default null\"."
                                    : "Its header has " + String.join(", ", extra) + " instead."));
        }
        if (!extra.isEmpty() && !ignoreExtra) {
            throw Fault.BAD_FILE.of(file.name() + " has " + String.join(", ", extra) + ", which " + table.name()
                    + " lacks. Add to the model with `axial apply`, or leave it out with --ignore-extra-columns.");
        }
        return IntStream.range(0, table.columns().size())
                .mapToObj(column -> Optional.ofNullable(matched.get(column)))
                .toList();
    }

    static SourceFile.Field checkScalar(SourceFile.Field field, SourceFile file) {
        if (field.type().matches("BLOB|(STRUCT|MAP|UNION)\\(.*|.*]")) {
            throw Fault.BAD_FILE.of(
                    file.name() + ", column " + field.name() + ": Axial has no type for " + field.type() + ".");
        }
        return field;
    }

    private static int find(TableSpec table, String name) {
        int exact = table.indexOf(name);
        int[] loose = IntStream.range(0, table.columns().size())
                .filter(column -> !essence(name).isEmpty()
                        && essence(table.column(column).name()).equalsIgnoreCase(essence(name)))
                .toArray();
        return exact >= 0 || loose.length != 1 ? exact : loose[0];
    }

    private static String essence(String name) {
        return name.replaceAll("[\\s\\p{Z}_-]", "");
    }
}
