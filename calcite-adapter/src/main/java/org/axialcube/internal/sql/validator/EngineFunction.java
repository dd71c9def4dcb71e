package org.axialcube.internal.sql.validator;

import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.axialcube.internal.compute.expression.Expr;

/**
 * A scalar function or operator that Calcite passes through untouched. Its type comes from the engine, so Calcite adds
 * no cast and simplifies nothing, and a query's meaning is decided in one place.
 */
public final class EngineFunction extends SqlFunction {
    private final Function<List<Expr>, Expr> builder;

    EngineFunction(String name, Function<List<Expr>, Expr> builder) {
        super(name, SqlKind.OTHER_FUNCTION, null, null, OperandTypes.VARIADIC, SqlFunctionCategory.SYSTEM);
        this.builder = builder;
    }

    /** Checks a call and builds it. */
    public Expr call(List<Expr> arguments) {
        return builder.apply(arguments);
    }

    @Override
    public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
        return Validator.typeOf(new SqlCallBinding(validator, scope, call), operands -> {
            Expr built = call(operands);
            // The parameter of a TRY_CAST stays text, or it would be refused as it was bound.
            if (!getName().equals("$try_cast")) {
                ((Validator) validator).noteCastsOfText(call, built);
            }
            return built.type();
        });
    }

    @Override
    public RelDataType inferReturnType(SqlOperatorBinding binding) {
        return CalciteTypes.toCalcite(call(CalciteTypes.operands(binding)).type(), binding.getTypeFactory());
    }
}
