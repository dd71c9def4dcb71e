package org.axialcube.internal.dialect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.axialcube.AxialException;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/** One statement, respelled for Calcite. It can take a place in the respelling back to the original. */
public final class SqlText {
    public static final int MOST_CHARACTERS = 1_000_000;
    public static final int MOST_NESTING = 100;

    /** What to do with the query. */
    public enum Mode {
        RUN,
        EXPLAIN,
        EXPLAIN_ANALYZE
    }

    private final Source source;
    private final Mode mode;
    private final StringBuilder respelled = new StringBuilder();
    private final List<Piece> tokens = new ArrayList<>();
    private final List<Integer> starts = new ArrayList<>();
    private int parameters;

    public SqlText(String sql) {
        if (sql.length() > MOST_CHARACTERS) {
            throw Fault.LIMIT.of(
                    "The SQL has " + sql.length() + " characters, and the limit is " + MOST_CHARACTERS + ".");
        }
        this.source = new Source(sql);
        List<Piece> pieces = statement(nest(new Lexer(source), null, 0));
        int prefix = !pieces.get(0).is("explain") ? 0 : Piece.at(pieces, 1).is("analyze", "analyse") ? 2 : 1;
        this.mode = prefix == 0 ? Mode.RUN : prefix == 1 ? Mode.EXPLAIN : Mode.EXPLAIN_ANALYZE;
        Piece first = Piece.at(pieces, prefix);
        if (first.is("insert", "update", "delete", "merge", "create", "drop", "alter", "truncate", "copy")) {
            throw Fault.UNSUPPORTED.of(
                    source.place(first.offset()) + ": " + first.text().toUpperCase(Locale.ROOT)
                            + " is not supported. Change data with `axial load`, and tables with `axial apply`.");
        }
        if (!first.is("select", "with", "values", "table") && !first.isGroup()) {
            throw source.refuse(
                    prefix < pieces.size() ? first.offset() : sql.length(),
                    "expected a query, which starts with SELECT or WITH.");
        }
        new Respeller(source)
                .respell(pieces.subList(prefix, pieces.size()), false)
                .forEach(this::write);
    }

    private List<Piece> nest(Lexer lexer, @Nullable Piece opener, int depth) {
        if (opener != null && depth > MOST_NESTING) {
            throw Fault.LIMIT.of(
                    source.place(opener.offset()) + ": parentheses are nested more than " + MOST_NESTING + " deep.");
        }
        List<Piece> pieces = new ArrayList<>();
        for (Piece token = lexer.next(); token != null; token = lexer.next()) {
            if (token.is(")")) {
                if (opener == null) {
                    throw source.refuse(token.offset(), "this parenthesis was never opened.");
                }
                return pieces;
            }
            parameters += token.kind() == Piece.Kind.PARAMETER ? 1 : 0;
            if (token.is("(")) {
                pieces.add(Piece.group(nest(lexer, token, depth + 1), token.offset()));
            } else {
                pieces.add(token);
            }
        }
        if (opener != null) {
            throw source.refuse(opener.offset(), "this parenthesis is never closed.");
        }
        return pieces;
    }

    private List<Piece> statement(List<Piece> pieces) {
        List<List<Piece>> statements =
                Piece.split(pieces, ";").stream().filter(run -> !run.isEmpty()).toList();
        if (statements.isEmpty()) {
            throw Fault.SYNTAX.of("There is no SQL to run.");
        }
        if (statements.size() > 1) {
            throw source.refuse(
                    statements.get(1).get(0).offset(), "a second statement starts here. Run them one at a time.");
        }
        return statements.get(0);
    }

    private void write(Piece piece) {
        if (piece.kind() != Piece.Kind.OPERAND) {
            tokens.add(piece);
            starts.add(respelled.length());
            respelled.append(piece.text()).append(' ');
        }
        piece.parts().forEach(this::write);
        if (piece.isGroup()) {
            int close = source.text().indexOf(')', tokens.get(tokens.size() - 1).offset());
            write(new Piece(Piece.Kind.SYMBOL, ")", close < 0 ? piece.offset() : close));
        }
    }

    public Mode mode() {
        return mode;
    }

    public String respelled() {
        return respelled.toString();
    }

    /** How many question marks there are. */
    public int parameterCount() {
        return parameters;
    }

    /** For each question mark of the respelling, which one of the original it is. A special form may reorder them. */
    public List<Integer> parameterOrder() {
        List<Integer> offsets = tokens.stream()
                .filter(token -> token.kind() == Piece.Kind.PARAMETER)
                .map(Piece::offset)
                .toList();
        List<Integer> sorted = offsets.stream().sorted().toList();
        return offsets.stream()
                .map(offset -> Collections.binarySearch(sorted, offset))
                .toList();
    }

    /** Where a line and column of the respelling are in the original. */
    public String place(int line, int column) {
        return source.place(token(line, column).offset());
    }

    /** A complaint about the token at a line and column of the respelling. */
    public AxialException unexpected(int line, int column) {
        Piece token = token(line, column);
        String hint = token.kind() == Piece.Kind.KEYWORD ? " If it is a name, put it in double quotes." : "";
        return source.refuse(token.offset(), "syntax error at " + ValueText.quote(token.unquoted()) + "." + hint);
    }

    /** A complaint that the statement stops short. */
    public AxialException unfinished() {
        return source.refuse(source.text().stripTrailing().length(), "the statement ends too soon.");
    }

    private Piece token(int line, int column) {
        int offset = 0;
        for (int skipped = 1; skipped < line; skipped++) {
            offset = respelled.indexOf("\n", offset) + 1;
        }
        int found = Collections.binarySearch(starts, offset + column - 1);
        return tokens.get(found >= 0 ? found : Math.max(0, -found - 2));
    }
}
