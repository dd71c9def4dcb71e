package org.axialcube.internal.calcite;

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
import org.axialcube.internal.function.Functions;

/**
 * A scalar function or operator that Calcite passes through untouched. Its type comes from the engine, so Calcite adds
 * no cast and simplifies nothing, and a query's meaning is decided in one place.
 */
public final class EngineFunction extends SqlFunction {
    EngineFunction(String name) {
        super(name, SqlKind.OTHER_FUNCTION, null, null, OperandTypes.VARIADIC, SqlFunctionCategory.SYSTEM);
    }

    @Override
    public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
        return Validator.typeOf(
                new SqlCallBinding(validator, scope, call),
                operands -> Functions.call(getName(), operands).type());
    }

    @Override
    public RelDataType inferReturnType(SqlOperatorBinding binding) {
        return CalciteTypes.toCalcite(
                Functions.call(getName(), CalciteTypes.operands(binding)).type(), binding.getTypeFactory());
    }
}
