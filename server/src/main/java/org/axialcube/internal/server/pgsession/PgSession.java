package org.axialcube.internal.server.pgsession;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.axialcube.internal.database.session.Session;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.server.guard.ServerContext;
import org.axialcube.internal.server.pgcatalog.ClientInfo;
import org.axialcube.internal.server.pgcatalog.Settings;
import org.axialcube.internal.server.pgtype.Field;
import org.axialcube.internal.server.pgtype.PgType;
import org.axialcube.internal.sql.parser.Dialect;
import org.axialcube.internal.sql.parser.ParsedStatement;
import org.axialcube.internal.sql.session.DmlPlan;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** One client's statements, from parsing to their rows. Only {@link #cancel} may be called from another thread. */
public final class PgSession implements AutoCloseable {
    /** PostgreSQL's own words, by which drivers know to prepare a statement again. */
    public static final String STALE_STATEMENT = "cached plan must not change result type";

    private static final ParsedStatement EMPTY = new ParsedStatement.NoOp("");

    private final ServerContext context;
    private final Session session;
    private final Dialect dialect;
    private final Settings settings;
    private final PgTransaction transaction;
    private final QueryExecutor queries;
    private final PortalRegistry portals = new PortalRegistry();
    private final StatementExecutor executor;

    public PgSession(ServerContext context, String database, int processId, Map<String, String> atStart) {
        this.context = context;
        this.settings = new Settings(context.writable(), atStart);
        this.session = context.newSession();
        this.dialect = new Dialect(true, database);
        this.transaction = new PgTransaction(session, settings, portals, context.writable());
        String user = requireNonNull(session.options().user());
        this.queries = new QueryExecutor(
                context, session, new ClientInfo(user, database, processId, context.writable(), settings));
        this.executor = new StatementExecutor(context, session, settings, transaction, queries, portals);
    }

    public PortalRegistry portals() {
        return portals;
    }

    /** The statements of a message, of which there is at least one. */
    public List<ParsedStatement> parse(String sql) {
        List<ParsedStatement> statements = context.engine().statements().parse(sql, dialect);
        return statements.isEmpty() ? List.of(EMPTY) : statements;
    }

    /** Checks one statement and keeps it. A parameter whose type is not declared has the oid 0, or none. */
    public void prepare(String name, String sql, List<Integer> oids) {
        if (name.isEmpty()) {
            portals.forget(name);
        }
        List<ParsedStatement> statements = parse(sql);
        if (statements.size() > 1) {
            throw ErrorCode.SYNTAX.of("A prepared statement cannot hold several statements.");
        }
        ParsedStatement statement = usable(statements.get(0));
        int count = Math.max(oids.size(), statement.parameters().size());
        List<@Nullable PgType> declared = IntStream.range(0, count)
                .mapToObj(index -> index < oids.size() ? declared(oids.get(index)) : null)
                .toList();
        Binding placeholders = Binding.placeholders(statement, declared);
        portals.add(name, new PgPreparedStatement(statement, sql, placeholders.types(declared, needed(placeholders))));
    }

    private static @Nullable PgType declared(int oid) {
        return oid == 0 || oid == PgType.UNKNOWN_OID
                ? null
                : PgType.withOid(oid)
                        .orElseThrow(() -> ErrorCode.UNSUPPORTED.of("Axial has no type with the oid " + oid + "."));
    }

    /** Checks a statement, and gives the type that the engine needs for each placeholder. */
    private List<Type> needed(Binding placeholders) {
        if (placeholders.statement() instanceof ParsedStatement.Write) {
            return new DmlPlan(context.engine(), placeholders.dml(), session.committed(), session.newExecution())
                    .expectedParameters(placeholders.values());
        }
        return placeholders.statement().query() == null
                ? List.of()
                : planOnly(placeholders).query().planned().expectedParameters();
    }

    /** Plans a query that is not to be run. Planning computes its constants, and one of those may be a call of set_config. */
    private QueryExecutor.Planned planOnly(Binding placeholders) {
        Settings.State before = settings.state();
        try {
            return queries.plan(placeholders, session.committed());
        } finally {
            settings.restore(before);
        }
    }

    private ParsedStatement usable(ParsedStatement statement) {
        boolean endsFailure = statement instanceof ParsedStatement.End
                || statement instanceof ParsedStatement.RollbackTo
                || statement.equals(EMPTY);
        if (session.hasFailed() && !endsFailure) {
            throw ErrorCode.FAILED_TRANSACTION.of(
                    "The transaction has failed, and takes no statement until it is rolled back.");
        }
        if (statement instanceof ParsedStatement.Write write) {
            transaction.checkWritable(write.verb());
        }
        return statement;
    }

    /** The columns of a statement's rows. It has none unless it gives rows. */
    public List<Field> describe(PgPreparedStatement prepared) {
        return usable(prepared.statement()) instanceof ParsedStatement.Query query
                ? prepared.describedFields(planOnly(Binding.placeholders(query, prepared.parameters()))
                        .fields())
                : executor.fields(prepared.statement());
    }

    /** Gives a statement its values, each as text or null, and keeps the portal that they make. */
    public Portal bind(String name, PgPreparedStatement prepared, List<@Nullable String> values, List<Boolean> binary) {
        ParsedStatement statement = usable(prepared.statement());
        Binding binding = Binding.of(statement, prepared.parameters(), values);
        QueryExecutor.Planned query = statement.query() == null || statement instanceof ParsedStatement.Write
                ? null
                : queries.plan(binding, transaction.snapshot());
        List<Field> fields = query != null && statement instanceof ParsedStatement.Query
                ? prepared.describedFields(query.fields())
                : executor.fields(statement);
        Portal portal = new Portal(prepared, binding, fields, binary);
        portal.query = query;
        portals.add(name, portal);
        return portal;
    }

    /** The same for a statement of a simple query, which has no values. */
    public Portal bind(ParsedStatement statement, String sql) {
        portals.forget("");
        return bind("", new PgPreparedStatement(statement, sql, List.of()), List.of(), List.of());
    }

    /** Runs a portal, for at most so many rows. Gives its command tag, or null if it stopped there. */
    public @Nullable String execute(Portal portal, long maxRows, ResultSink replies) {
        usable(portal.prepared.statement());
        return executor.run(portal, maxRows, replies);
    }

    /** Commits, unless a transaction has been begun. */
    public void finish() {
        if (!session.isBegun()) {
            transaction.end(true);
        }
    }

    /** Notes that something failed. */
    public void fail() {
        queries.forgetCancel();
        if (session.isBegun()) {
            session.fail();
        } else {
            transaction.end(false);
        }
    }

    /** I for idle, T in a transaction, and E in one that has failed. */
    public char status() {
        return session.hasFailed() ? 'E' : session.isBegun() ? 'T' : 'I';
    }

    public boolean holdsLock() {
        return session.holdsLock();
    }

    /** The settings whose changes are reported to the client. */
    public Map<String, String> reported() {
        return settings.reported();
    }

    public String encoding() {
        return settings.get("client_encoding");
    }

    /** Stops the statement that is running, or the next if one is on its way. */
    public void cancel() {
        queries.cancel();
    }

    /** Discards a cancel request that came while the client had no statement running. */
    public void forgetCancel() {
        queries.forgetCancel();
    }

    @Override
    public void close() {
        portals.closeAll();
        transaction.end(false);
    }
}
