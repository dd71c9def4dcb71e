package org.axialcube.internal.load.pipeline;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import org.axialcube.AxialException;
import org.axialcube.internal.load.source.DuckChunks;
import org.axialcube.internal.load.source.DuckTable;
import org.axialcube.internal.load.source.Row;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBReadableVector;
import org.jspecify.annotations.Nullable;

/**
 * Converts one column of Parquet or DuckDB to a table's type.
 *
 * <p>DuckDB converts quickly but leniently: it rounds {@code 1.005} to two places. So its result is used only where it
 * provably equals the original. Any other value comes through in a second column, as text, for a {@link CellReader} to accept or refuse.
 */
final class ColumnReader {
    private static final Set<String> INTEGERS =
            Set.of("TINYINT", "SMALLINT", "INTEGER", "BIGINT", "UTINYINT", "USMALLINT", "UINTEGER");

    private final Type type;
    private final long least;
    private final long greatest;
    private final List<String> selected;

    private final CellReader cells;
    private final byte kind;

    ColumnReader(DuckTable.Selected field, Type type, CellReader cells) {
        this.cells = cells;
        this.kind = field.kind();
        this.type = type;
        this.least = Values.least(type);
        this.greatest = Values.greatest(type);
        this.selected = select(field);
    }

    /** The expressions to select: the converted value, and perhaps the text of any that was not converted. */
    List<String> selected() {
        return selected;
    }

    private List<String> select(DuckTable.Selected field) {
        String text = field.asText();
        if (type.isText() || kind == Row.LITERAL) {
            return List.of(text);
        }
        if (isReadAsItIs(field.type())) {
            return List.of(field.sql());
        }
        if (type.isInteger() && INTEGERS.contains(field.type())) {
            return List.of("CAST(" + field.sql() + " AS BIGINT)");
        }
        boolean exact = castsExactly(field.type());
        String cast =
                "TRY_CAST(" + (exact ? field.sql() : text) + " AS " + (type.isInteger() ? Type.BIGINT : type) + ")";
        String trusted = switch (type.kind()) {
            case DOUBLE -> exact ? "true" : "regexp_full_match(" + text + ", '-?\\d{1,30}(\\.\\d{1,30})?')";
            case DATE, TIMESTAMP ->
                "isfinite(" + cast + ")"
                        + (exact
                                ? ""
                                : " AND length(" + text + ") IN (10, 16, 19, 21, 22, 23, 24, 25, 26) AND "
                                        + spells(cast, "replace(" + text + ", 'T', ' ')"));
            default -> exact ? cast + " IS NOT NULL" : spells(cast, text);
        };
        String value = switch (type.kind()) {
            case DATE -> "CAST(" + cast + " - DATE '1970-01-01' AS BIGINT)";
            case TIMESTAMP -> "epoch_us(" + cast + ")";
            case BOOLEAN -> "CAST(" + cast + " AS BIGINT)";
            default -> cast;
        };
        return List.of(
                "CASE WHEN " + trusted + " THEN " + value + " END",
                "CASE WHEN " + trusted + " THEN NULL ELSE " + text + " END");
    }

    /** Whether {@link #readNumbers} takes a type of DuckDB's, and no value of it needs more than its range checked. */
    private boolean isReadAsItIs(String source) {
        Matcher decimal = DuckTable.DECIMAL.matcher(source);
        if (decimal.matches()) {
            return type.isDecimal()
                    && Integer.parseInt(decimal.group(1)) <= Type.MAX_STORED_PRECISION
                    && Integer.parseInt(decimal.group(2)) == type.scale();
        }
        return type.isDouble() ? source.equals("DOUBLE") : type.isInteger() && source.equals("INTEGER");
    }

    /** If the text is the start of the result's own spelling, nothing of it was rounded away. */
    private static String spells(String cast, String text) {
        return "starts_with(CAST(" + cast + " AS VARCHAR), " + text + ")";
    }

    private boolean castsExactly(String source) {
        Matcher decimal = DuckTable.DECIMAL.matcher(source);
        return switch (type.kind()) {
            case DECIMAL ->
                INTEGERS.contains(source) || (decimal.matches() && Integer.parseInt(decimal.group(2)) <= type.scale());
            case DOUBLE -> source.equals("DOUBLE") || source.equals("FLOAT");
            case TIMESTAMP -> source.equals("TIMESTAMP") || source.equals("DATE");
            default -> source.equals(type.kind().name());
        };
    }

    /** Makes {@code out} the rows of a chunk in which its expressions start at {@code first}. A refused value fails. */
    void read(DuckChunks chunk, int first, Vector out) {
        DuckDBReadableVector values = chunk.column(first);
        int count = chunk.size();
        out.reset(count);
        if (type.isText()) {
            readText(values, out);
            return;
        }
        if (kind == Row.LITERAL) {
            for (int row = 0; row < count; row++) {
                parse(values.getString(row), out, row);
            }
            return;
        }
        readNumbers(values, out.longs(), count);
        DuckDBReadableVector unconverted = selected.size() > 1 ? chunk.column(first + 1) : null;
        long[] encoded = out.longs();
        for (int row = 0; row < count; row++) {
            if (encoded[row] == 0 && values.isNull(row)) {
                parse(unconverted == null ? null : unconverted.getString(row), out, row);
            } else if (encoded[row] < least || encoded[row] > greatest) {
                out.fail(row, Conversion.outOfRange(Values.decode(type, encoded[row]), type));
            }
        }
    }

    private void readText(DuckDBReadableVector values, Vector out) {
        for (int row = 0; row < out.size(); row++) {
            String text = values.getString(row);
            out.set(row, text == null ? null : cells.key(text));
        }
    }

    /** Gives 0 for NULL. Each kind has a loop of its own, in which the compiler can inline the driver's checks. */
    private void readNumbers(DuckDBReadableVector values, long[] out, int count) {
        if (type.isDecimal()) {
            readDecimals(values, type.scale(), out, count);
        } else if (type.isDouble()) {
            for (int row = 0; row < count; row++) {
                out[row] = Values.encodeDouble(values.getDouble(row, 0));
            }
        } else if (values.getType() == DuckDBColumnType.INTEGER) {
            for (int row = 0; row < count; row++) {
                out[row] = values.getInt(row, 0);
            }
        } else {
            for (int row = 0; row < count; row++) {
                out[row] = values.getLong(row, 0);
            }
        }
    }

    private static void readDecimals(DuckDBReadableVector values, int scale, long[] out, int count) {
        for (int row = 0; row < count; row++) {
            out[row] = values.isNull(row)
                    ? 0
                    : values.getBigDecimal(row).scaleByPowerOfTen(scale).longValue();
        }
    }

    private void parse(@Nullable String text, Vector out, int row) {
        try {
            out.set(row, text == null ? null : cells.value(text, kind));
        } catch (AxialException e) {
            out.fail(row, CellReader.requireValueError(e));
        }
    }
}
