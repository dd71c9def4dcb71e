package org.axialcube.internal.load;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.axialcube.AxialException;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/** Chooses a cube for files that have no table yet, from every one of their values. */
final class Inference {
    /** An axis keeps its members on the heap, so a column with more values than this is a detail. */
    private static final long MOST_MEMBERS = 1_000_000;

    /** So few values make an axis, even if each occurs only once. */
    private static final long FEW_MEMBERS = 1000;

    private static final Pattern NAMES_A_MEMBER = Pattern.compile(
            "(?i)(.*[\\s_-])?(id|no|nr|num|number|code|sku|zip|year|quarter|month|week|day|hour)|.*key|.*(?-i:[a-z]I[dD])");

    private static final Pattern NAMES_MONEY =
            Pattern.compile("(?i).*(price|cost|amount|revenue|profit|margin|tax|discount|fee)s?");

    private final Duck duck;
    private final List<SourceFile> files;

    Inference(Duck duck, List<SourceFile> files) {
        this.duck = duck;
        this.files = files;
    }

    CubeSpec cube(String name) {
        SourceFile first = files.get(0);
        List<Column> untyped = first.fields().stream()
                .map(field -> new Column(field.name(), Type.VARCHAR, Column.Role.DETAIL))
                .toList();
        checkNames(first);
        CubeSpec header = new CubeSpec(name, untyped, null, List.of(), null);
        List<List<SourceFile.Field>> fields =
                Lists.map(files, file -> Lists.map(ColumnMatch.of(header, file, false), Optional::orElseThrow));
        List<ColumnProfile> profiles = profile(fields);
        List<Column> columns = new ArrayList<>();
        for (SourceFile.Field field : first.fields()) {
            ColumnProfile profile = profiles.get(columns.size());
            Set<Optional<Type>> declared = new HashSet<>(Lists.map(
                    fields, inFile -> declaredType(inFile.get(columns.size()).type())));
            Type type = (declared.size() == 1 ? declared.iterator().next() : Optional.<Type>empty())
                    .orElseGet(() -> guess(field.name(), profile));
            if (!type.isText() && (ValueText.number(field.name()) != null || ValueText.moment(field.name()) != null)) {
                throw Fault.BAD_FILE.of(first.name() + " seems to have no header: its first line has the value "
                        + ValueText.quote(field.name())
                        + ". Add a line of column names, or declare the table with `axial apply`.");
            }
            columns.add(new Column(field.name(), type, role(field.name(), type, profile)));
        }
        String time = columns.stream()
                .filter(column -> column.isAxis() && column.type().isTemporal())
                .min(Comparator.comparing(column -> column.type().kind()))
                .map(Column::name)
                .orElse(null);
        return new CubeSpec(
                name,
                columns.stream().sorted(Comparator.comparing(Column::role)).toList(),
                time,
                List.of(),
                null);
    }

    private static void checkNames(SourceFile file) {
        for (int i = 0; i < file.fields().size(); i++) {
            if (file.fields().get(i).name().isBlank()) {
                throw Fault.BAD_FILE.of(
                        file.name() + ": column " + (i + 1) + " has no name. Give it one in the header.");
            }
        }
    }

    /** Prices that happen to be whole are still money. */
    private static Type guess(String name, ColumnProfile profile) {
        boolean money =
                profile.type().equals(Type.INTEGER) && NAMES_MONEY.matcher(name).matches();
        return money ? Type.decimal(Type.MAX_STORED_PRECISION, ColumnProfile.LEAST_SCALE) : profile.type();
    }

    /** Stacks the columns into one, so that the query is no harder to plan for a wide file than for a narrow one. */
    private List<ColumnProfile> profile(List<List<SourceFile.Field>> fields) {
        String cells = String.join(
                " UNION ALL ",
                Lists.generate(
                        files.size(),
                        file -> fields.get(file).stream()
                                .map(field -> "CAST(" + field.sql() + " AS VARCHAR)")
                                .collect(Collectors.joining(
                                        ", ",
                                        "SELECT unnest(range("
                                                + fields.get(file).size() + ")), unnest([",
                                        "]) FROM " + files.get(file).table()))));
        try {
            List<List<@Nullable Object>> rows =
                    duck.query("SELECT " + String.join(", ", ColumnProfile.aggregates("nullif(trim(cell), '')"))
                            + " FROM (" + cells + ") t(place, cell) GROUP BY place ORDER BY place");
            if (rows.isEmpty()) {
                throw Fault.BAD_FILE.of(files.get(0).name()
                        + " has no rows to infer a model from. Declare the table with `axial apply`.");
            }
            return Lists.map(rows, row -> ColumnProfile.read(row.iterator()));
        } catch (SQLException e) {
            throw blame(e);
        }
    }

    /** Finds which file DuckDB could not read. */
    private AxialException blame(SQLException failure) {
        for (SourceFile file : files) {
            try {
                duck.query("SELECT max(COLUMNS(*)) FROM " + file.table());
            } catch (SQLException e) {
                return file.explain(e);
            }
        }
        return files.get(0).explain(failure);
    }

    /** The type that a Parquet file gives, where Axial has it. Text in CSV has none, but text in Parquet is text. */
    private Optional<Type> declaredType(String source) {
        Matcher decimal = Pattern.compile("DECIMAL\\(\\d+,(\\d+)\\)").matcher(source);
        if (decimal.matches()) {
            int scale = Integer.parseInt(decimal.group(1));
            return scale <= ColumnProfile.MOST_SCALE
                    ? Optional.of(Type.decimal(Type.MAX_STORED_PRECISION, scale))
                    : Optional.empty();
        }
        return Optional.ofNullable(
                switch (source) {
                    case "BOOLEAN" -> Type.BOOLEAN;
                    case "TINYINT", "SMALLINT", "INTEGER", "UTINYINT", "USMALLINT" -> Type.INTEGER;
                    case "BIGINT", "UINTEGER", "UBIGINT", "HUGEINT" -> Type.BIGINT;
                    case "FLOAT", "DOUBLE" -> Type.DOUBLE;
                    case "DATE" -> Type.DATE;
                    case "TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_MS", "TIMESTAMP_NS" -> Type.TIMESTAMP;
                    default -> files.get(0) instanceof CsvFile ? null : Type.VARCHAR;
                });
    }

    private static Column.Role role(String name, Type type, ColumnProfile profile) {
        if (type.isNumber()
                && !(type.isInteger() && NAMES_A_MEMBER.matcher(name).matches())) {
            return Column.Role.MEASURE;
        }
        boolean repeats = profile.distinct() <= Math.max(FEW_MEMBERS, Math.min(MOST_MEMBERS, profile.values() / 10));
        return repeats || type.equals(Type.DATE) ? Column.Role.AXIS : Column.Role.DETAIL;
    }
}
