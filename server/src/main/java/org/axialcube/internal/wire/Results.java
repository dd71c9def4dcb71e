package org.axialcube.internal.wire;

import io.netty.channel.ChannelFuture;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.pgsession.Complaint;
import org.axialcube.internal.pgsession.Cursor;
import org.axialcube.internal.pgsession.Replies;
import org.axialcube.internal.pgtype.BinaryFormat;
import org.axialcube.internal.pgtype.Encoding;
import org.axialcube.internal.pgtype.Field;
import org.axialcube.internal.pgtype.TextFormat;
import org.jspecify.annotations.Nullable;

/**
 * Writes results to a client. At most two buffers are on their way at once, so a query runs no faster than it is read.
 */
final class Results implements Replies {
    /** The client has gone, or has stopped reading for too long, so it cannot be told anything. */
    static final class Hangup extends RuntimeException {}

    private final Outbox out;
    private final Supplier<Duration> patience;
    private @Nullable ChannelFuture onItsWay;

    Results(Outbox out, Supplier<Duration> patience) {
        this.out = out;
        this.patience = patience;
    }

    void flush() {
        if (onItsWay != null && !(onItsWay.awaitUninterruptibly(patience.get().toMillis()) && onItsWay.isSuccess())) {
            throw new Hangup();
        }
        onItsWay = out.send();
    }

    void flushIfFull() {
        if (out.isFull()) {
            flush();
        }
    }

    void describe(List<Field> fields, List<Boolean> binary) {
        if (fields.size() > Short.MAX_VALUE) {
            throw Fault.LIMIT.of("A result may have " + Short.MAX_VALUE + " columns.");
        }
        if (fields.isEmpty()) {
            out.add('n');
            return;
        }
        out.add('T', body -> {
            body.writeShort(fields.size());
            for (int column = 0; column < fields.size(); column++) {
                Field field = fields.get(column);
                // No field is traced to a table's column.
                out.text(body, field.label())
                        .writeZero(Integer.BYTES + Short.BYTES)
                        .writeInt(field.type().oid())
                        .writeShort(field.type().length())
                        .writeInt(field.modifier())
                        .writeShort(binary.get(column) ? 1 : 0);
            }
        });
    }

    @Override
    public Cursor.Sink rows(List<Field> fields, List<Boolean> binary) {
        Encoding encoding = out.encoding();
        return (batch, row) -> {
            out.add('D', body -> {
                body.writeShort(fields.size());
                for (int column = 0; column < fields.size(); column++) {
                    Object value = batch.column(column).get(row);
                    if (value == null) {
                        body.writeInt(-1);
                    } else {
                        byte[] bytes = binary.get(column)
                                ? BinaryFormat.write(fields.get(column).type(), value, encoding)
                                : encoding.encode(TextFormat.write(value));
                        body.writeInt(bytes.length).writeBytes(bytes);
                    }
                }
            });
            flushIfFull();
        };
    }

    @Override
    public void beginCopy(int columns) {
        out.add('H', body -> body.writeByte(0).writeShort(columns).writeZero(columns * Short.BYTES));
    }

    @Override
    public void copyLine(String line) {
        out.add('d', body -> body.writeBytes(out.encoding().encode(line)));
        flushIfFull();
    }

    @Override
    public void endCopy() {
        out.add('c');
    }

    @Override
    public void warn(String message) {
        out.addComplaint("WARNING", new Complaint("01000", message, 0));
    }
}
