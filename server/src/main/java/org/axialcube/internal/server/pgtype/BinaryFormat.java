package org.axialcube.internal.server.pgtype;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Interval;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** Values in the protocol's binary format, which is big-endian and counts time from the year 2000. */
public final class BinaryFormat {
    private static final long EPOCH_DAY = LocalDate.of(2000, 1, 1).toEpochDay();
    private static final long EPOCH_MICROS = EPOCH_DAY * Values.MICROS_PER_DAY;

    // A numeric is digits in base 10,000, after their count, the power of the first, the sign and the scale.
    private static final int DIGIT_PLACES = 4;
    private static final BigInteger BASE = BigInteger.TEN.pow(DIGIT_PLACES);
    private static final int NEGATIVE = 0x4000;
    private static final int MAX_DIGITS = 100;

    private BinaryFormat() {}

    /** Writes a boxed value. */
    public static byte[] write(PgType type, Object value, Encoding encoding) {
        if (type.isArray()) {
            return array(type.scalar().asType(), ArrayText.parse((String) value), encoding);
        }
        ByteBuffer out = ByteBuffer.allocate(Math.max(0, type.length()));
        return switch (type.scalar()) {
            case BOOL -> out.put((byte) ((Boolean) value ? 1 : 0)).array();
            case INT2 -> out.putShort(((Long) value).shortValue()).array();
            case INT4, OID -> out.putInt(((Long) value).intValue()).array();
            case INT8 -> out.putLong((Long) value).array();
            case FLOAT4 -> out.putFloat(((Double) value).floatValue()).array();
            case FLOAT8 -> out.putDouble((Double) value).array();
            case DATE ->
                out.putInt((int) (Values.encode(Type.DATE, value) - EPOCH_DAY)).array();
            case TIMESTAMP, TIMESTAMPTZ ->
                out.putLong(Values.encode(Type.TIMESTAMP, value) - EPOCH_MICROS).array();
            case INTERVAL -> {
                Interval fixed = value instanceof Interval interval ? interval : Interval.ofLength(0);
                yield out.putLong(fixed.micros())
                        .putInt((int) fixed.days())
                        .putInt(value instanceof Period period ? (int) period.toTotalMonths() : (int) fixed.months())
                        .array();
            }
            case NUMERIC -> numeric((BigDecimal) value);
            case CHAR, NAME, INT2VECTOR, TEXT, BPCHAR, VARCHAR -> encoding.encode((String) value);
        };
    }

    private static byte[] numeric(BigDecimal value) {
        int fractionDigits = (value.scale() + DIGIT_PLACES - 1) / DIGIT_PLACES;
        Deque<Short> digits = new ArrayDeque<>();
        int power = -fractionDigits - 1;
        BigInteger rest = value.abs().setScale(fractionDigits * DIGIT_PLACES).unscaledValue();
        for (; rest.signum() > 0; power++) {
            BigInteger[] parts = rest.divideAndRemainder(BASE);
            if (parts[1].signum() > 0 || !digits.isEmpty()) {
                digits.push(parts[1].shortValue());
            }
            rest = parts[0];
        }
        ByteBuffer out = ByteBuffer.allocate(Short.BYTES * (4 + digits.size()))
                .putShort((short) digits.size())
                .putShort((short) (digits.isEmpty() ? 0 : power))
                .putShort((short) (value.signum() < 0 ? NEGATIVE : 0))
                .putShort((short) value.scale());
        digits.forEach(out::putShort);
        return out.array();
    }

    /**
     * Writes the number of dimensions, a flag for NULLs, the type of the elements, a length and a lower bound, and then
     * the elements.
     */
    private static byte[] array(PgType element, List<@Nullable String> texts, Encoding encoding) {
        ByteBuf out = Unpooled.buffer()
                .writeInt(texts.isEmpty() ? 0 : 1)
                .writeInt(texts.contains(null) ? 1 : 0)
                .writeInt(element.oid());
        if (!texts.isEmpty()) {
            out.writeInt(texts.size()).writeInt(1);
        }
        for (String text : texts) {
            if (text == null) {
                out.writeInt(-1);
            } else {
                byte[] bytes = write(
                        element, requireNonNull(TextFormat.read(element, text).value()), encoding);
                out.writeInt(bytes.length).writeBytes(bytes);
            }
        }
        return Arrays.copyOf(out.array(), out.writerIndex());
    }

    /** Converts a binary parameter to the text format, so that all parameters are parsed in one way. */
    public static String toText(PgType type, ByteBuffer bytes, Encoding encoding) {
        try {
            String text = type.isArray() ? readArray(bytes, encoding) : TextFormat.write(read(type, bytes, encoding));
            if (!bytes.hasRemaining()) {
                return text;
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw malformed(type);
        } catch (ArithmeticException e) {
            throw ErrorCode.OUT_OF_RANGE.of("The value is out of range for " + type.format(-1) + ".", e);
        }
        throw malformed(type);
    }

    private static AxialException malformed(PgType type) {
        return ErrorCode.BAD_BINARY.of("These bytes are not a binary " + type.format(-1) + ".");
    }

    private static Object read(PgType type, ByteBuffer in, Encoding encoding) {
        return switch (type.scalar()) {
            case BOOL -> in.get() != 0;
            case INT2 -> Long.valueOf(in.getShort());
            case INT4 -> Long.valueOf(in.getInt());
            case OID -> Long.valueOf(Integer.toUnsignedLong(in.getInt()));
            case INT8 -> Long.valueOf(in.getLong());
            case FLOAT4 -> Double.valueOf(Float.toString(in.getFloat()));
            case FLOAT8 -> Double.valueOf(in.getDouble());
            case DATE -> LocalDate.ofEpochDay(in.getInt() + EPOCH_DAY);
            case TIMESTAMP, TIMESTAMPTZ -> Values.decodeTimestamp(Math.addExact(in.getLong(), EPOCH_MICROS));
            case INTERVAL -> {
                long micros = in.getLong();
                Interval fixed = new Interval(in.getInt(), micros);
                int months = in.getInt();
                yield months == 0 ? fixed : months + " months " + (fixed.length() == 0 ? "" : ValueText.format(fixed));
            }
            case NUMERIC -> readNumeric(in);
            case CHAR, NAME, INT2VECTOR, TEXT, BPCHAR, VARCHAR -> encoding.decode(in);
        };
    }

    private static BigDecimal readNumeric(ByteBuffer in) {
        int count = in.getChar();
        int power = in.getShort();
        int sign = in.getChar();
        int scale = in.getChar();
        if ((sign & ~NEGATIVE) != 0
                || Math.max(count, Math.abs(power)) > MAX_DIGITS
                || scale > MAX_DIGITS * DIGIT_PLACES) {
            throw new ArithmeticException("not finite, or far too long");
        }
        BigInteger digits = BigInteger.ZERO;
        for (int i = 0; i < count; i++) {
            BigInteger digit = BigInteger.valueOf(in.getChar());
            if (digit.compareTo(BASE) >= 0) {
                throw malformed(Scalar.NUMERIC.asType());
            }
            digits = digits.multiply(BASE).add(digit);
        }
        return new BigDecimal(sign == 0 ? digits : digits.negate(), (count - 1 - power) * DIGIT_PLACES)
                .setScale(scale, RoundingMode.DOWN);
    }

    private static String readArray(ByteBuffer in, Encoding encoding) {
        int dimensions = in.getInt();
        in.getInt();
        PgType element =
                PgType.withOid(in.getInt()).filter(type -> !type.isArray()).orElse(null);
        if (element == null || dimensions < 0 || dimensions > 1) {
            throw ErrorCode.UNSUPPORTED.of("An array must have one dimension, and elements of a type that Axial has.");
        }
        int count = dimensions == 0 ? 0 : (int) (in.getLong() >> Integer.SIZE);
        List<@Nullable String> texts = new ArrayList<>();
        while (texts.size() < count) {
            int length = in.getInt();
            texts.add(length == -1 ? null : toText(element, in.slice(in.position(), length), encoding));
            in.position(in.position() + Math.max(0, length));
        }
        return ArrayText.format(texts);
    }
}
