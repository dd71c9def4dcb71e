package org.axialcube.internal.load.source;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/** A Parquet file, or a table or query of a DuckDB file. Its columns have types, and can be read a chunk at a time. */
public final class DuckTable implements TableSource {
    /** DuckDB's name for a decimal type, with its precision and its scale. */
    public static final Pattern DECIMAL = Pattern.compile("DECIMAL\\((\\d+),(\\d+)\\)");

    /** How to select a column, and DuckDB's name for its type. */
    public record Selected(String sql, String type) {
        public String asText() {
            return "CAST(" + sql + " AS VARCHAR)";
        }

        /** Returns which of {@link Row}'s kinds of cell that text is. */
        public byte kind() {
            return type.equals("VARCHAR") ? Row.LITERAL : Row.EXACT;
        }
    }

    private final String name;
    private final DuckDbReader duck;
    private final String from;
    private final long rows;
    private final List<Field> fields = new ArrayList<>();
    private final List<Selected> selected = new ArrayList<>();

    /** {@code from} is what follows FROM in a query of the table. */
    private DuckTable(
            InputBytes file,
            DuckDbReader duck,
            String from,
            long rows,
            Map<String, String> partition,
            LoadTarget target)
            throws SQLException {
        this.name = file.name();
        this.duck = duck;
        this.from = from;
        this.rows = rows;
        for (List<String> column : duck.query("DESCRIBE SELECT * FROM " + from)) {
            String label = column.get(0);
            String type = column.get(1);
            Selected value = select(ValueText.inQuotes(label), type, target.hasTextColumn(label));
            String foreignType = type.matches("(?s)BLOB|(STRUCT|MAP|UNION)\\(.*|.*]") ? type : null;
            fields.add(new Field(label, fields.size(), typeOf(value.type()), foreignType));
            selected.add(value);
        }
        SourceLimits.checkColumns(fields.size(), name);
        // A partitioned export leaves the columns that name its folders out of its files.
        partition.forEach((column, value) -> {
            if (fields.stream().noneMatch(field -> field.name().equalsIgnoreCase(column))) {
                fields.add(new Field(column, fields.size()));
                boolean isNull = value.matches("NULL|__HIVE_DEFAULT_PARTITION__");
                selected.add(new Selected(isNull ? "CAST(NULL AS VARCHAR)" : ValueText.literal(value), "VARCHAR"));
            }
        });
    }

    /**
     * An instant has no local time of its own, so it is taken in UTC. DuckDB's own casts would use the process's zone.
     *
     * <p>The exception is an instant in nanoseconds for a column of text. Existing tables hold those as DuckDB writes them, with an
     * offset. Another spelling would make two members of one instant, and would load a repeated file a second time.
     */
    private static Selected select(String sql, String type, boolean forText) {
        return switch (type) {
            case "TIMESTAMP WITH TIME ZONE" -> sinceEpoch(sql, "make_timestamp(epoch_us(" + sql + "))", "TIMESTAMP");
            case "TIMESTAMPTZ_NS" ->
                forText
                        ? new Selected(sql, type)
                        : sinceEpoch(sql, "make_timestamp_ns(epoch_ns(" + sql + "))", "TIMESTAMP_NS");
            default -> new Selected(sql, type);
        };
    }

    /** An infinite instant has no distance from the epoch. It stays infinite, and so is a bad row and not a NULL. */
    private static Selected sinceEpoch(String instant, String finite, String type) {
        return new Selected(
                "CASE WHEN " + instant + " IN ('infinity', '-infinity') THEN CAST('infinity' AS " + type + ") ELSE "
                        + finite + " END",
                type);
    }

    static DuckTable ofParquet(InputBytes file, DuckDbReader duck, LoadTarget target) {
        String from = "read_parquet(" + DuckDbReader.literal(file.path()) + ", hive_partitioning = false)";
        try {
            return new DuckTable(file, duck, from, count(duck, from), file.partition(), target);
        } catch (SQLException e) {
            throw ErrorCode.BAD_FILE.of(
                    file.name() + " is not a readable Parquet file: " + DuckDbReader.reason(e) + ".", e);
        }
    }

    /** Takes the user's query, or the table with the destination's name, or the only table. */
    static DuckTable ofDatabase(InputBytes file, DuckDbReader duck, LoadTarget target) {
        try {
            duck.attach(file.path());
            String query = target.options().query();
            if (query != null) {
                return new DuckTable(file, duck, "(" + query.replaceFirst(";\\s*$", "") + "\n)", 0, Map.of(), target);
            }
            List<List<String>> all = duck.query(
                    "SELECT table_schema, table_name FROM information_schema.tables WHERE table_catalog = 'attached' ORDER BY ALL");
            List<List<String>> chosen = all.stream()
                    .filter(table -> all.size() == 1 || target.isNamed(table.get(1)))
                    .toList();
            if (chosen.size() != 1) {
                throw ErrorCode.BAD_FILE.of(file.name() + " has the tables " + Lists.map(all, table -> table.get(1))
                        + ". Say what to load, as in --query \"SELECT * FROM name\".");
            }
            String from = "attached." + String.join(".", Lists.map(chosen.get(0), ValueText::inQuotes));
            return new DuckTable(file, duck, from, count(duck, from), Map.of(), target);
        } catch (SQLException e) {
            throw failure(file.name(), e);
        }
    }

    private static long count(DuckDbReader duck, String from) throws SQLException {
        return Long.parseLong(duck.query("SELECT count(*) FROM " + from).get(0).get(0));
    }

    private static @Nullable Type typeOf(String type) {
        Matcher decimal = DECIMAL.matcher(type);
        if (decimal.matches()) {
            return Field.decimal(Integer.parseInt(decimal.group(2)));
        }
        return switch (type) {
            case "BOOLEAN" -> Type.BOOLEAN;
            case "TINYINT", "SMALLINT", "INTEGER", "UTINYINT", "USMALLINT" -> Type.INTEGER;
            case "BIGINT", "UINTEGER", "UBIGINT", "HUGEINT" -> Type.BIGINT;
            case "FLOAT", "DOUBLE" -> Type.DOUBLE;
            case "DATE" -> Type.DATE;
            case "TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_MS", "TIMESTAMP_NS" -> Type.TIMESTAMP;
            default -> Type.VARCHAR;
        };
    }

    static AxialException failure(String name, Exception cause) {
        return ErrorCode.BAD_FILE.of("Cannot read " + name + ": " + DuckDbReader.reason(cause) + ".", cause);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public long estimatedRows() {
        return rows;
    }

    public Selected selected(Field field) {
        return selected.get(field.cell());
    }

    /** The values of some expressions of its columns. */
    public DuckChunks chunks(List<String> expressions) {
        return new DuckChunks(duck, name, expressions, from);
    }

    @Override
    public RowCursor rows() {
        DuckChunks chunks = chunks(Lists.map(selected, Selected::asText));
        Row row = new Row();
        return new RowCursor() {
            private int next;

            @Override
            public @Nullable Row next() {
                if (next == chunks.size()) {
                    next = 0;
                    if (!chunks.advance()) {
                        return null;
                    }
                }
                row.start(row.line() + 1);
                for (int cell = 0; cell < selected.size(); cell++) {
                    row.add(
                            chunks.column(cell).getString(next),
                            selected.get(cell).kind());
                }
                next++;
                return row;
            }

            @Override
            public void close() {
                chunks.close();
            }
        };
    }
}
