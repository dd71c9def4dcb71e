package org.axialcube.internal.sql.validator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.DateString;
import org.apache.calcite.util.TimestampString;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** Types and literals, from Calcite's to the engine's and back. */
public final class CalciteTypes {
    private static final int TIMESTAMP_DIGITS = 6;

    private CalciteTypes() {}

    /** A factory with Axial's widths, and with Unicode text. */
    public static RelDataTypeFactory newFactory() {
        RelDataTypeSystem system = new RelDataTypeSystemImpl() {
            @Override
            public int getMaxPrecision(SqlTypeName name) {
                return switch (name) {
                    case DECIMAL -> Type.MAX_PRECISION;
                    case TIMESTAMP -> TIMESTAMP_DIGITS;
                    case CHAR, VARCHAR -> Integer.MAX_VALUE;
                    default -> super.getMaxPrecision(name);
                };
            }

            @Override
            public int getMaxScale(SqlTypeName name) {
                return name == SqlTypeName.DECIMAL ? Type.MAX_PRECISION : super.getMaxScale(name);
            }

            @Override
            public boolean shouldConvertRaggedUnionTypesToVarying() {
                return true;
            }
        };
        return new JavaTypeFactoryImpl(system) {
            /** Adds two rules that Calcite lacks: a date and a timestamp meet as a timestamp, and text in quotes takes the type of the others. */
            @Override
            public @Nullable RelDataType leastRestrictive(List<RelDataType> types, SqlTypeMappingRule rule) {
                Set<SqlTypeName> names = new HashSet<>(Lists.map(types, RelDataType::getSqlTypeName));
                names.remove(SqlTypeName.NULL);
                if (names.remove(SqlTypeName.CHAR) && !names.isEmpty() && !names.contains(SqlTypeName.VARCHAR)) {
                    return leastRestrictive(
                            types.stream()
                                    .filter(type -> type.getSqlTypeName() != SqlTypeName.CHAR)
                                    .toList(),
                            rule);
                }
                if (names.equals(Set.of(SqlTypeName.DATE, SqlTypeName.TIMESTAMP))) {
                    return toCalcite(Type.TIMESTAMP, this);
                }
                RelDataType common = super.leastRestrictive(types, rule);
                return common != null
                                && SqlTypeUtil.isIntType(common)
                                && types.stream().anyMatch(FractionalIntegerType.class::isInstance)
                        ? toCalcite(toEngine(common).actingAs(Type.Kind.DECIMAL), this)
                        : common;
            }

            @Override
            public Charset getDefaultCharset() {
                return UTF_8;
            }
        };
    }

    public static RelDataType toCalcite(Type type, RelDataTypeFactory factory) {
        RelDataType plain = switch (type.kind()) {
            case DECIMAL -> factory.createSqlType(SqlTypeName.DECIMAL, type.precision(), type.scale());
            case TIMESTAMP -> factory.createSqlType(SqlTypeName.TIMESTAMP, TIMESTAMP_DIGITS);
            case MONTHS ->
                factory.createSqlIntervalType(new SqlIntervalQualifier(TimeUnit.MONTH, null, SqlParserPos.ZERO));
            case DURATION ->
                factory.createSqlIntervalType(
                        new SqlIntervalQualifier(TimeUnit.DAY, TimeUnit.SECOND, SqlParserPos.ZERO));
            default -> factory.createSqlType(SqlTypeName.valueOf(type.kind().name()));
        };
        return factory.createTypeWithNullability(
                type.isOfIntegers() && !type.actsAsInteger()
                        ? new FractionalIntegerType(factory.getTypeSystem(), plain.getSqlTypeName(), true)
                        : plain,
                true);
    }

    /** A NULL of no type is text, as in PostgreSQL. */
    public static Type toEngine(RelDataType type) {
        Type plain = plainType(type);
        return type instanceof FractionalIntegerType
                ? plain.actingAs(Type.Kind.DECIMAL)
                        .withOrigin(plain.isDouble() ? Type.Origin.INTEGERS : Type.Origin.OTHER)
                : plain;
    }

    private static Type plainType(RelDataType type) {
        return switch (type.getSqlTypeName()) {
            case BOOLEAN -> Type.BOOLEAN;
            case SMALLINT -> Type.SMALLINT;
            case INTEGER -> Type.INTEGER;
            case BIGINT -> Type.BIGINT;
            case DECIMAL -> Type.decimal(type.getPrecision(), type.getScale());
            case DOUBLE, FLOAT -> Type.DOUBLE;
            case CHAR, VARCHAR, NULL, UNKNOWN -> Type.VARCHAR;
            case DATE -> Type.DATE;
            case TIMESTAMP -> Type.TIMESTAMP;
            case INTERVAL_MONTH -> Type.MONTHS;
            case INTERVAL_DAY_SECOND -> Type.DURATION;
            default -> throw ErrorCode.UNSUPPORTED.of("A value of type " + type + " is not supported here.");
        };
    }

    /** Whether casting text of one type to another neither cuts nor pads it. */
    public static boolean holdsAllOf(RelDataType target, RelDataType source) {
        if (target.getSqlTypeName() == SqlTypeName.CHAR) {
            return source.getSqlTypeName() == SqlTypeName.CHAR && target.getPrecision() == source.getPrecision();
        }
        return target.getPrecision() == RelDataType.PRECISION_NOT_SPECIFIED
                || (source.getPrecision() != RelDataType.PRECISION_NOT_SPECIFIED
                        && target.getPrecision() >= source.getPrecision());
    }

    public static Expr literal(RexLiteral literal) {
        Type type = toEngine(literal.getType());
        if (literal.isNull()) {
            return Expr.nullOf(type);
        }
        Object value = switch (type.kind()) {
            case BOOLEAN -> literal.getValueAs(Boolean.class);
            case VARCHAR -> literal.getValueAs(String.class);
            case DOUBLE -> literal.getValueAs(Double.class);
            case DATE -> String.valueOf(literal.getValueAs(DateString.class));
            case TIMESTAMP -> String.valueOf(literal.getValueAs(TimestampString.class));
            case MONTHS, DURATION, BITMAP -> throw ErrorCode.UNSUPPORTED.of("An interval is not supported here.");
            case SMALLINT, INTEGER, BIGINT, DECIMAL -> literal.getValueAs(BigDecimal.class);
        };
        // In PostgreSQL a number with an exponent is a decimal.
        return new Expr.Literal(type.isDouble() ? Type.QUOTIENT : type, Conversion.exact(type, requireNonNull(value)));
    }

    /** Placeholders for a call's operands, from which the engine can check the call and find its type. */
    static List<Expr> operands(SqlOperatorBinding binding) {
        return Lists.generate(binding.getOperandCount(), index -> operand(binding, index));
    }

    private static Expr operand(SqlOperatorBinding binding, int index) {
        RelDataType calciteType = binding.getOperandType(index);
        Type type = toEngine(calciteType);
        if (calciteType.getSqlTypeName() == SqlTypeName.NULL || calciteType.getSqlTypeName() == SqlTypeName.UNKNOWN) {
            return Expr.nullOf(type);
        }
        SqlNode written =
                binding instanceof SqlCallBinding call ? call.getCall().operand(index) : null;
        if (written instanceof SqlLiteral literal && (type.isText() || type.isInteger())) {
            return new Expr.Literal(
                    type,
                    literal.getValue() == null ? null : Conversion.exact(type, requireNonNull(literal.toValue())));
        }
        return written instanceof SqlDynamicParam ? new Expr.Parameter(index, type) : new Expr.Field(index, type);
    }
}
