package org.axialcube.internal.sql.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.sql.parser.Dialect;
import org.axialcube.internal.sql.parser.ParsedQuery;
import org.axialcube.internal.sql.parser.StatementCache;
import org.axialcube.internal.sql.parser.StatementParser;
import org.axialcube.internal.sql.validator.CatalogExtensions;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** SQL on one database. Every connection to the database shares it, and so shares its parsed queries and its plans. */
public final class SqlEngine {
    private final Store store;
    private final StatementCache statements = new StatementCache();
    private volatile @Nullable Catalog latest;

    public SqlEngine(Store store) {
        this.store = store;
    }

    public Store store() {
        return store;
    }

    public StatementCache statements() {
        return statements;
    }

    /** The catalog of a snapshot's model. It is the same object for as long as the model is the same. */
    public Catalog catalog(Snapshot snapshot) {
        Catalog known = latest;
        if (known == null || !Objects.equals(known.model(), snapshot.model())) {
            known = new Catalog(snapshot);
            latest = known;
        }
        known.follow(snapshot);
        return known;
    }

    /** Parses and plans a query that Axial itself has written or stored. */
    public BoundQuery prepare(String sql, List<Expr.Literal> values, Snapshot snapshot) {
        return prepare(StatementParser.requireQuery(statements.parseOne(sql, Dialect.STORED)), values, snapshot);
    }

    /** Plans a query, or finds the plan of one that differed only in its parameters and its conditions' constants. */
    public BoundQuery prepare(ParsedQuery query, List<Expr.Literal> values, Snapshot snapshot) {
        if (query.parameterCount() > values.size()) {
            throw unpreparedParameter();
        }
        Catalog catalog = catalog(snapshot);
        if (query.mode() == ParsedQuery.Mode.RUN && !query.constants().isEmpty()) {
            try {
                return plan(query, Lists.concat(values, query.constants()), List.of(), catalog);
            } catch (AxialException e) {
                // The query as written either needs one of its constants, or gives the better message.
                return plan(query, values, query.constants(), catalog);
            }
        }
        return plan(query, values, query.constants(), catalog);
    }

    /** Plans a query that can also use some extensions. Its plan is not kept. */
    public static BoundQuery prepare(
            ParsedQuery query, List<Expr.Literal> values, Snapshot snapshot, CatalogExtensions extensions) {
        return new BoundQuery(new Planner(new Catalog(snapshot, extensions), query, types(values)).plan(), values);
    }

    private static BoundQuery plan(
            ParsedQuery query, List<Expr.Literal> values, List<Expr.Literal> fixed, Catalog catalog) {
        List<@Nullable Type> types = types(values);
        PlanKey key = new PlanKey(query.shape(), types, fixed);
        PlannedQuery planned = catalog.plans().get(key);
        if (planned == null) {
            planned = new Planner(catalog, query, types).plan();
            catalog.plans().put(key, planned, query.source().text().length());
        }
        return new BoundQuery(planned, values);
    }

    /** The type of each value. A NULL of text has none, as one in SQL has none. */
    private static List<@Nullable Type> types(List<Expr.Literal> values) {
        List<@Nullable Type> types = new ArrayList<>(values.size());
        for (int i = 0; i < values.size(); i++) {
            Expr.Literal given = values.get(i);
            types.add(given.value() == null && given.type().isText() ? null : given.type());
        }
        return types;
    }

    public static AxialException unpreparedParameter() {
        return ErrorCode.SYNTAX.of("A question mark is a parameter, which needs a prepared statement.");
    }

    /** Refuses a state in which a view cannot be planned. */
    public static void checkViews(Snapshot snapshot) {
        if (!snapshot.model().views().isEmpty()) {
            snapshot.model().views().keySet().forEach(new Catalog(snapshot)::table);
        }
    }
}
