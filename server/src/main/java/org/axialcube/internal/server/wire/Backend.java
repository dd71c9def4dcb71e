package org.axialcube.internal.server.wire;

import io.netty.channel.Channel;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.error.Log;
import org.axialcube.internal.server.guard.ServerLimits;
import org.axialcube.internal.server.pgsession.ErrorResponse;
import org.axialcube.internal.server.pgsession.PgPreparedStatement;
import org.axialcube.internal.server.pgsession.PgSession;
import org.axialcube.internal.server.pgsession.Portal;
import org.axialcube.internal.server.pgtype.BinaryFormat;
import org.axialcube.internal.server.pgtype.Encoding;
import org.axialcube.internal.server.pgtype.Field;
import org.axialcube.internal.server.pgtype.PgType;
import org.axialcube.internal.sql.parser.ParsedStatement;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** Answers the messages of one client that has logged in, on a thread of its own. */
final class Backend {
    private static final Duration NO_TIMEOUT = Duration.ofDays(36_500);

    private final Channel channel;
    private final MessageWriter out;
    private final MessageQueue in;
    private final ResultWriter results;
    private final PgSession session;
    private final ServerLimits limits;
    private final int processId;
    private final int secret;
    private Map<String, String> reported = Map.of();

    /** The SQL text that the position in an error refers to. */
    private String sql = "";

    /** After a failure in an extended query, messages are ignored until the next Sync. */
    private boolean skipping;

    /** Whether the client is waiting for ReadyForQuery. A cancel request is ignored while the connection is idle. */
    private boolean busy;

    Backend(Channel channel, MessageWriter out, PgSession session, ServerLimits limits, int processId, int secret) {
        this.channel = channel;
        this.out = out;
        this.in = new MessageQueue(channel, session::cancel);
        this.results = new ResultWriter(out, this::clientTimeout);
        this.session = session;
        this.limits = limits;
        this.processId = processId;
        this.secret = secret;
        channel.pipeline().addLast(in);
    }

    synchronized void cancel(int givenSecret) {
        if (givenSecret == secret && (busy || !in.isEmpty())) {
            session.cancel();
        }
    }

    private synchronized void setBusy(boolean now) {
        busy = now;
        if (!now) {
            session.forgetCancel();
        }
    }

    void shutdown() {
        in.abandon(ErrorCode.SHUTDOWN.of("The server is shutting down."));
    }

    /**
     * Returns how long to wait for the client. There is no limit unless it holds the write lock, which blocks loads.
     */
    private Duration clientTimeout() {
        return session.holdsLock() ? limits.queryTimeout() : NO_TIMEOUT;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a socket to close.
    void run() {
        try (session) {
            out.add('K', body -> body.writeInt(processId).writeInt(secret));
            ready();
            for (Message message = next(); message.type() != 'X'; message = next()) {
                handle(message);
                results.flushIfFull();
            }
            channel.close();
        } catch (ResultWriter.ClientGoneException e) {
            channel.close();
            Log.debug("A client has gone, or has stopped reading.", e);
        } catch (RuntimeException | Error | InterruptedException e) {
            terminate(e);
        }
    }

    /** Ends the connection, with the reason if that can still be sent. Otherwise the client would wait for ever. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a socket to close.
    private void terminate(Throwable failure) {
        try {
            out.terminate(ErrorCode.from(failure));
        } catch (RuntimeException | Error unsent) {
            channel.close();
            Log.warn("A connection was closed without telling its client of " + failure, unsent);
        }
    }

    private Message next() throws InterruptedException {
        if (!in.await(clientTimeout())) {
            throw ErrorCode.IDLE_TRANSACTION.of(
                    "The transaction held the write lock and was idle for too long, so it was rolled back.");
        }
        setBusy(true);
        return in.take();
    }

    private void handle(Message message) {
        char type = message.type();
        if ("QSPBDECHFdcf".indexOf(type) < 0) {
            throw ErrorCode.PROTOCOL.of("There is no message of type " + (int) type + ".");
        }
        if (skipping && type != 'S') {
            return;
        }
        boolean last = type == 'Q' || type == 'S' || type == 'F';
        skipping = false;
        try {
            dispatch(message);
        } catch (ResultWriter.ClientGoneException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            in.checkNotAbandoned();
            session.fail();
            out.addError("ERROR", ErrorResponse.of(ErrorCode.from(e), sql));
            skipping = !last;
            if (skipping) {
                results.flush();
            }
        }
        if (last) {
            ready();
        }
    }

    private void dispatch(Message message) {
        switch (message.type()) {
            case 'Q' -> query(message);
            case 'P' -> parse(message);
            case 'B' -> bind(message);
            case 'D' -> describe(message);
            case 'E' -> execute(message);
            case 'C' -> close(message);
            case 'H' -> results.flush();
            case 'S' -> session.finish();
            case 'F' -> throw ErrorCode.UNSUPPORTED.of("A function cannot be called by its oid.");
            default -> {
                // These are the rows of a COPY that was refused.
            }
        }
    }

    private void ready() {
        out.encodeIn(session.encoding());
        Map<String, String> settings = session.reported();
        settings.forEach((name, value) -> {
            if (!value.equals(reported.get(name))) {
                out.addTexts('S', name, value);
            }
        });
        reported = settings;
        out.add('Z', body -> body.writeByte(session.status()));
        setBusy(false);
        results.flush();
    }

    /** The statements of one message are one transaction, and the last is not reported done until that has committed. */
    private void query(Message message) {
        sql = message.readString(out.encoding());
        message.checkEnd();
        for (Iterator<ParsedStatement> statements = session.parse(sql).iterator(); statements.hasNext(); ) {
            Portal portal = session.bind(statements.next(), sql);
            if (!portal.fields().isEmpty()) {
                results.describe(portal.fields(), portal.binary());
            }
            String tag = session.execute(portal, Long.MAX_VALUE, results);
            if (!statements.hasNext()) {
                session.finish();
            }
            complete(tag);
        }
    }

    private void complete(@Nullable String tag) {
        if (tag == null || tag.isEmpty()) {
            out.add(tag == null ? 's' : 'I');
        } else {
            out.addTexts('C', tag);
        }
        results.flushIfFull();
    }

    private void parse(Message message) {
        String name = message.readString(out.encoding());
        sql = message.readString(out.encoding());
        List<Integer> oids = Lists.generate(message.readUnsignedShort(), index -> message.readInt());
        message.checkEnd();
        session.prepare(name, sql, oids);
        out.add('1');
    }

    private void bind(Message message) {
        Encoding encoding = out.encoding();
        String name = message.readString(encoding);
        PgPreparedStatement prepared = session.portals().statement(message.readString(encoding));
        sql = prepared.sql();
        List<PgType> types = prepared.parameters();
        List<Boolean> binary = message.readFormats();
        int count = message.readUnsignedShort();
        if (count != types.size() || (binary.size() > 1 && binary.size() != count)) {
            throw ErrorCode.PROTOCOL.of("The statement has " + types.size() + " parameters, and was given " + count
                    + " values in " + binary.size() + " formats.");
        }
        List<@Nullable String> values = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            int length = message.readInt();
            boolean isBinary = binary.size() > 1 ? binary.get(index) : binary.contains(true);
            ByteBuffer bytes = length == -1 ? null : message.bytes(length);
            values.add(
                    bytes == null
                            ? null
                            : isBinary
                                    ? BinaryFormat.toText(types.get(index), bytes, encoding)
                                    : encoding.decode(bytes));
        }
        List<Boolean> formats = message.readFormats();
        message.checkEnd();
        session.bind(name, prepared, values, formats);
        out.add('2');
    }

    private void describe(Message message) {
        boolean ofStatement = isOfStatement(message);
        String name = message.readString(out.encoding());
        message.checkEnd();
        if (ofStatement) {
            PgPreparedStatement prepared = session.portals().statement(name);
            sql = prepared.sql();
            List<Field> fields = session.describe(prepared);
            out.add('t', body -> {
                body.writeShort(prepared.parameters().size());
                prepared.parameters().forEach(type -> body.writeInt(type.oid()));
            });
            results.describe(fields, Collections.nCopies(fields.size(), false));
        } else {
            Portal portal = session.portals().portal(name);
            results.describe(portal.fields(), portal.binary());
        }
    }

    private static boolean isOfStatement(Message message) {
        char kind = message.readByte();
        if (kind != 'S' && kind != 'P') {
            throw ErrorCode.PROTOCOL.of("The message is about neither a statement nor a portal.");
        }
        return kind == 'S';
    }

    private void execute(Message message) {
        Portal portal = session.portals().portal(message.readString(out.encoding()));
        int maxRows = message.readInt();
        message.checkEnd();
        sql = portal.sql();
        complete(session.execute(portal, maxRows > 0 ? maxRows : Long.MAX_VALUE, results));
    }

    private void close(Message message) {
        boolean ofStatement = isOfStatement(message);
        String name = message.readString(out.encoding());
        message.checkEnd();
        if (ofStatement) {
            session.portals().forget(name);
        } else {
            session.portals().close(name);
        }
        out.add('3');
    }
}
