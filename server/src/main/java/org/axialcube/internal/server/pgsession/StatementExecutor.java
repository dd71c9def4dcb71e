package org.axialcube.internal.server.pgsession;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.axialcube.internal.database.session.Session;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.server.guard.QueryBudget;
import org.axialcube.internal.server.guard.ServerContext;
import org.axialcube.internal.server.pgcatalog.Settings;
import org.axialcube.internal.server.pgsql.CopyFormat;
import org.axialcube.internal.server.pgtype.Field;
import org.axialcube.internal.sql.parser.ParsedStatement;
import org.axialcube.internal.sql.session.DmlExecutor;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/** Runs each kind of statement for one client. */
record StatementExecutor(
        ServerContext context,
        Session session,
        Settings settings,
        PgTransaction transaction,
        QueryExecutor queries,
        PortalRegistry portals) {
    private static final List<Field> ALL_SETTINGS =
            Lists.map(List.of("name", "setting", "description"), label -> Field.of(label, Type.VARCHAR));

    /** The columns of a statement that is not a query. */
    List<Field> fields(ParsedStatement statement) {
        if (statement instanceof ParsedStatement.Show show) {
            return show.name() == null ? ALL_SETTINGS : List.of(Field.of(Settings.spelling(show.name()), Type.VARCHAR));
        }
        return statement instanceof ParsedStatement.Fetch fetch && fetch.sendsRows()
                ? portals.portal(fetch.name()).fields
                : List.of();
    }

    /** Gives the command tag, or null if the portal may have more rows. */
    @Nullable
    String run(Portal portal, long maxRows, ResultSink replies) {
        ParsedStatement statement = portal.prepared.statement();
        if (!portal.fields.isEmpty()) {
            long wanted = Math.min(
                    maxRows, statement instanceof ParsedStatement.Fetch fetch ? fetch.count() - portal.sent : maxRows);
            long count = read(cursor(portal), wanted, replies.rows(portal.fields, portal.binary));
            portal.sent += count;
            return count == maxRows
                    ? null
                    : statement instanceof ParsedStatement.Show
                            ? "SHOW"
                            : (statement instanceof ParsedStatement.Fetch ? "FETCH " : "SELECT ") + count;
        }
        if (portal.done) {
            throw ErrorCode.WRONG_STATE.of("The portal has already run.");
        }
        portal.done = true;
        if (statement instanceof ParsedStatement.Write write) {
            return write(write.verb(), portal.binding, replies);
        }
        if (statement instanceof ParsedStatement.Copy copy) {
            return "COPY " + copy(portal, CopyFormat.of(copy.options()), replies);
        }
        if (statement instanceof ParsedStatement.Fetch move) {
            return "MOVE " + read(cursor(portal), move.count(), (batch, row) -> {});
        }
        if (statement instanceof ParsedStatement.Declare declare) {
            declare(declare, portal);
            return "DECLARE CURSOR";
        }
        return control(statement, replies);
    }

    private Cursor cursor(Portal portal) {
        if (portal.cursor == null) {
            ParsedStatement statement = portal.prepared.statement();
            if (statement instanceof ParsedStatement.Fetch fetch) {
                portal.cursor = cursor(declared(fetch.name()));
            } else if (statement instanceof ParsedStatement.Show show) {
                portal.cursor = Cursor.ofText(portal.fields.size(), shown(show.name()));
            } else {
                portal.cursor = queries.open(requireNonNull(portal.query));
            }
        }
        return portal.cursor;
    }

    private List<List<String>> shown(@Nullable String name) {
        return name == null
                ? Lists.map(settings.all().entrySet(), each -> List.of(each.getKey(), each.getValue(), ""))
                : List.of(List.of(settings.get(name)));
    }

    private Portal declared(String name) {
        Portal portal = portals.portal(name);
        if (!(portal.prepared.statement() instanceof ParsedStatement.Query)) {
            throw ErrorCode.WRONG_STATE.of("The portal " + ValueText.quote(name) + " is not a query's.");
        }
        return portal;
    }

    private long read(Cursor cursor, long max, Cursor.Sink sink) {
        long count = queries.cancellable(cursor.execution(), () -> cursor.read(max, sink));
        if (count == max) {
            portals.checkMemory(context.limits().queryBytes());
        }
        return count;
    }

    private String write(String verb, Binding binding, ResultSink replies) {
        QueryBudget budget = queries.newBudget();
        List<String> warnings = new ArrayList<>();
        DmlExecutor executor = new DmlExecutor(context.engine(), session, budget.execution(), warnings::add);
        long count = queries.cancellable(
                budget.execution(),
                () -> budget.spend(() -> executor.run(binding.dml(), List.of(binding.values()))[0]));
        warnings.forEach(replies::warn);
        return verb.equals("TRUNCATE") ? "TRUNCATE TABLE" : verb + (verb.equals("INSERT") ? " 0 " : " ") + count;
    }

    private long copy(Portal portal, CopyFormat format, ResultSink replies) {
        List<Field> fields = requireNonNull(portal.query).fields();
        replies.beginCopy(fields.size());
        if (format.header()) {
            replies.copyLine(format.line(Lists.map(fields, Field::label)));
        }
        long count =
                read(cursor(portal), Long.MAX_VALUE, (batch, row) -> replies.copyLine(format.line(batch.row(row))));
        replies.endCopy();
        return count;
    }

    private void declare(ParsedStatement.Declare declare, Portal source) {
        if (!declare.held()) {
            session.requireBegun("A cursor without HOLD");
        }
        QueryExecutor.Planned query = requireNonNull(source.query);
        PgPreparedStatement prepared =
                new PgPreparedStatement(new ParsedStatement.Query(declare.query()), source.sql(), List.of());
        Portal cursor = new Portal(prepared, source.binding, query.fields(), List.of());
        cursor.query = query;
        cursor.held = declare.held();
        portals.add(declare.name(), cursor);
    }

    /** The statements that only change the state of the connection. */
    private String control(ParsedStatement statement, ResultSink replies) {
        if (statement instanceof ParsedStatement.Set set) {
            set(set, replies);
            return set.tag();
        }
        if (statement instanceof ParsedStatement.Close close) {
            oneOrAll(close.name(), portals::portal, portals::close, portals::closeAll);
            return close.name() == null ? "CLOSE CURSOR ALL" : "CLOSE CURSOR";
        }
        if (statement instanceof ParsedStatement.Deallocate deallocate) {
            oneOrAll(deallocate.name(), portals::statement, portals::forget, portals::forgetAll);
            return deallocate.name() == null ? "DEALLOCATE ALL" : "DEALLOCATE";
        }
        if (statement instanceof ParsedStatement.DiscardAll) {
            if (session.isBegun()) {
                throw ErrorCode.IN_TRANSACTION.of("DISCARD ALL cannot run in a transaction.");
            }
            portals.closeAll();
            portals.forgetAll();
            settings.resetAll();
            return "DISCARD ALL";
        }
        return statement instanceof ParsedStatement.NoOp noOp ? noOp.tag() : transactionControl(statement, replies);
    }

    private static void oneOrAll(@Nullable String name, Consumer<String> require, Consumer<String> one, Runnable all) {
        if (name == null) {
            all.run();
        } else {
            require.andThen(one).accept(name);
        }
    }

    private void set(ParsedStatement.Set set, ResultSink replies) {
        if (set.values().isEmpty()) {
            settings.resetAll();
        }
        set.values().forEach((name, value) -> {
            settings.set(name, value, set.local());
            if (name.equalsIgnoreCase(Settings.TIME_ZONE)
                    && value != null
                    && !value.matches("(?i)(etc/)?(utc|gmt)|[+-]?[0:]+")) {
                replies.warn("Axial's timestamps have no zone, and now() and current_date stay in UTC.");
            }
        });
    }

    /** The statements that begin, mark and end a transaction. */
    private String transactionControl(ParsedStatement statement, ResultSink replies) {
        if (statement instanceof ParsedStatement.Begin begin) {
            if (session.isBegun()) {
                replies.warn("A transaction has already been begun.");
            }
            session.begin();
            begin.modes().forEach((name, value) -> settings.set(name, value, true));
            return begin.tag();
        }
        if (statement instanceof ParsedStatement.Savepoint savepoint) {
            transaction.savepoint(savepoint.name());
            return "SAVEPOINT";
        }
        if (statement instanceof ParsedStatement.Release release) {
            session.release(release.name());
            return "RELEASE";
        }
        if (statement instanceof ParsedStatement.RollbackTo rollback) {
            session.rollBackTo(rollback.name());
            return "ROLLBACK";
        }
        if (!session.isBegun()) {
            replies.warn("No transaction has been begun.");
        }
        boolean commits = ((ParsedStatement.End) statement).commits() && !session.hasFailed();
        transaction.end(commits);
        return commits ? "COMMIT" : "ROLLBACK";
    }
}
