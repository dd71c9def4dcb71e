package org.axialcube.internal.compute.spill;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.axialcube.AxialException;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Interval;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.buffer.ImmutableRoaringBitmap;

/** Writes a batch as bytes that only this process reads back. It keeps every mark and failure. */
final class BatchCodec {
    private static final int BOXED = 1;
    private static final int MARKED = 2;

    /** Encoded values that all fit an {@code int} are written in four bytes each. */
    private static final int NARROW = 4;

    private BatchCodec() {}

    static ByteWriter encode(Batch batch) {
        ByteWriter out = new ByteWriter();
        batch.columns().forEach(column -> encode(column, batch.size(), out));
        return out;
    }

    static Batch decode(byte[] bytes, List<Type> types, int size) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        return new Batch(Lists.map(types, type -> decode(in, new Vector(type).reset(size))), size);
    }

    private static void encode(Vector column, int size, ByteWriter out) {
        boolean narrow = !column.isBoxed() && column.magnitude() < Integer.SIZE - 1;
        out.u8((column.isBoxed() ? BOXED : 0) | (column.isMarked() ? MARKED : 0) | (narrow ? NARROW : 0));
        if (column.isMarked()) {
            out.bytes(column.marks(), size);
        }
        if (narrow) {
            ByteBuffer numbers = room(out, Integer.BYTES * size);
            for (int i = 0; i < size; i++) {
                numbers.putInt(Integer.BYTES * i, (int) column.longs()[i]);
            }
        } else if (!column.isBoxed()) {
            room(out, Long.BYTES * size).asLongBuffer().put(column.longs(), 0, size);
        }
        for (int i = 0; (column.isBoxed() || column.mayHaveFailed()) && i < size; i++) {
            AxialException failure = column.failure(i);
            if (failure != null) {
                write(String.valueOf(failure.getMessage()).getBytes(UTF_8), out);
                write(failure.sqlState().getBytes(UTF_8), out);
            } else if (column.isBoxed() && !column.isNull(i)) {
                write(toBytes(column.value(i)), out);
            }
        }
    }

    private static Vector decode(ByteBuffer in, Vector column) {
        int flags = in.get();
        int size = column.size();
        if ((flags & MARKED) != 0) {
            in.get(column.marks(), 0, size);
        }
        if ((flags & NARROW) != 0) {
            for (int i = 0; i < size; i++) {
                column.longs()[i] = in.getInt();
            }
        } else if ((flags & BOXED) == 0) {
            in.asLongBuffer().get(column.longs(), 0, size);
            in.position(in.position() + Long.BYTES * size);
        }
        for (int i = 0; (flags & (BOXED | MARKED)) != 0 && i < size; i++) {
            if (column.isNull(i) && column.marks()[i] == Vector.FAILED) {
                column.fail(i, new AxialException(new String(read(in), UTF_8), new String(read(in), UTF_8), null));
            } else if ((flags & BOXED) != 0 && !column.isNull(i)) {
                column.set(i, fromBytes(read(in), column.type()));
            }
        }
        return column;
    }

    private static ByteBuffer room(ByteWriter out, int length) {
        int offset = out.skip(length, 0);
        return ByteBuffer.wrap(out.array(), offset, length).slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    private static void write(byte[] bytes, ByteWriter out) {
        out.u32(bytes.length).bytes(bytes, bytes.length);
    }

    private static byte[] read(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return bytes;
    }

    private static byte[] toBytes(Object value) {
        if (value instanceof String text) {
            return text.getBytes(UTF_8);
        }
        if (value instanceof BigDecimal decimal) {
            return decimal.unscaledValue().toByteArray();
        }
        if (value instanceof Interval interval) {
            return new ByteWriter()
                    .u64(interval.months())
                    .u64(interval.days())
                    .u64(interval.micros())
                    .toBytes();
        }
        RoaringBitmap bitmap = (RoaringBitmap) value;
        ByteBuffer bytes = ByteBuffer.allocate(bitmap.serializedSizeInBytes());
        bitmap.serialize(bytes);
        return bytes.array();
    }

    private static Object fromBytes(byte[] bytes, Type type) {
        return switch (type.kind()) {
            case VARCHAR -> new String(bytes, UTF_8);
            case DECIMAL -> new BigDecimal(new BigInteger(bytes), type.scale());
            case DURATION -> {
                ByteReader in = ByteReader.of(bytes);
                yield new Interval(in.u64(), in.u64(), in.u64());
            }
            default -> new ImmutableRoaringBitmap(ByteBuffer.wrap(bytes)).toRoaringBitmap();
        };
    }
}
