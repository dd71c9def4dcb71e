package org.axialcube.internal.sql.parser;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlNode;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Lists;

/** Parses statements, and skips that for a query that differs from a recent one only in the constants of its conditions. */
public final class StatementCache {
    /** Queries that differ only in some other constant, such as a LIMIT, have one fingerprint. So many of them are kept. */
    private static final int MAX_ALIKE = 8;

    private record Entry(Dialect dialect, QueryTemplate template, int length) {
        boolean serves(Dialect other) {
            return dialect.postgres() == other.postgres() && Objects.equals(dialect.database(), other.database());
        }
    }

    private final LruCache<Integer, List<Entry>> byFingerprint = new LruCache<>();

    /** The statements of a text, which semicolons separate. */
    public List<ParsedStatement> parse(String sql, Dialect dialect) {
        SqlSource source = StatementParser.source(sql);
        int fingerprint = QueryTemplate.fingerprint(sql);
        List<Entry> alike = requireNonNullElse(byFingerprint.get(fingerprint), List.of());
        for (int i = 0; i < alike.size(); i++) {
            QueryTemplate template = alike.get(i).template();
            List<Expr.Literal> constants = alike.get(i).serves(dialect) ? template.match(source) : null;
            if (constants != null) {
                Supplier<SqlNode> tree = new Lazy<>(
                        () -> StatementParser.parseQuery(sql, dialect).tree().get());
                return List.of(new ParsedStatement.Query(new ParsedQuery(source, template.outline(), constants, tree)));
            }
        }
        List<StatementParser> parsers = StatementParser.split(source, dialect);
        List<ParsedStatement> statements = Lists.map(parsers, StatementParser::statement);
        QueryTemplate template = statements.size() == 1 && statements.get(0) instanceof ParsedStatement.Query query
                ? QueryTemplate.of(query.query(), parsers.get(0).slots())
                : null;
        if (template != null) {
            List<Entry> kept = Lists.concat(
                    List.of(new Entry(dialect, template, sql.length())),
                    alike.subList(0, Math.min(alike.size(), MAX_ALIKE - 1)));
            byFingerprint.put(
                    fingerprint, kept, kept.stream().mapToInt(Entry::length).sum());
        }
        return statements;
    }

    /** The one statement of a text. */
    public ParsedStatement parseOne(String sql, Dialect dialect) {
        return StatementParser.only(parse(sql, dialect), sql, dialect);
    }
}
