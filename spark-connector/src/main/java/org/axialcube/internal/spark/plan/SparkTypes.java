package org.axialcube.internal.spark.plan;

import java.math.BigDecimal;
import java.util.List;
import org.apache.spark.sql.connector.expressions.LiteralValue;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** Converts types and single values between Spark and the engine. A timestamp has no zone in either. */
public final class SparkTypes {
    private static final List<Type> PLAIN = List.of(
            Type.BOOLEAN,
            Type.SMALLINT,
            Type.INTEGER,
            Type.BIGINT,
            Type.DOUBLE,
            Type.VARCHAR,
            Type.DATE,
            Type.TIMESTAMP);

    private SparkTypes() {}

    public static DataType of(Type type) {
        return switch (type.kind()) {
            case BOOLEAN -> DataTypes.BooleanType;
            case SMALLINT -> DataTypes.ShortType;
            case INTEGER -> DataTypes.IntegerType;
            case BIGINT -> DataTypes.LongType;
            case DECIMAL -> DataTypes.createDecimalType(type.precision(), type.scale());
            case DOUBLE -> DataTypes.DoubleType;
            case VARCHAR -> DataTypes.StringType;
            case DATE -> DataTypes.DateType;
            case TIMESTAMP -> DataTypes.TimestampNTZType;
            case MONTHS, DURATION, BITMAP -> throw new IllegalArgumentException(type + " is no column's type");
        };
    }

    /** Returns the engine's type for Spark's, and throws if it has none. Text with a collation is such a type. */
    static Type of(DataType type) {
        if (type instanceof DecimalType decimal) {
            return Type.decimal(decimal.precision(), decimal.scale());
        }
        return PLAIN.stream()
                .filter(plain -> of(plain).equals(type))
                .findFirst()
                .orElseThrow(() -> ExpressionConverter.unsupported(type));
    }

    public static StructType rowType(List<String> names, List<Type> types) {
        return DataTypes.createStructType(Lists.generate(
                names.size(), column -> DataTypes.createStructField(names.get(column), of(types.get(column)), true)));
    }

    /** Returns a boxed value as Spark holds it. */
    public static LiteralValue<?> literal(Type type, @Nullable Object value) {
        Object held = value == null
                ? null
                : switch (type.kind()) {
                    case DECIMAL -> Decimal.apply((BigDecimal) value, type.precision(), type.scale());
                    case VARCHAR -> UTF8String.fromString((String) value);
                    case DATE -> Integer.valueOf((int) Values.encode(type, value));
                    case TIMESTAMP -> Long.valueOf(Values.encode(type, value));
                    default -> Values.external(type, value);
                };
        return new LiteralValue<>(held, of(type));
    }

    /** Boxes a value that is in Spark's internal form. */
    static @Nullable Object boxed(Type type, @Nullable Object held) {
        if (held instanceof UTF8String text) {
            return text(text);
        }
        if (held instanceof Decimal decimal) {
            return decimal.toJavaBigDecimal().setScale(type.scale());
        }
        return held instanceof Number number && !type.isDouble() ? Values.decode(type, number.longValue()) : held;
    }

    /** Spark's text may be any bytes. Those that are not UTF-8 would be changed, and so are refused. */
    public static String text(UTF8String text) {
        if (!text.isValid()) {
            throw ErrorCode.BAD_VALUE.of(ValueText.quote(text.toString()) + " is not valid UTF-8");
        }
        return text.toString();
    }
}
