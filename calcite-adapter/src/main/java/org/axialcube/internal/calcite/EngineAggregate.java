package org.axialcube.internal.calcite;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Optionality;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.function.Aggregates;
import org.axialcube.internal.function.WindowFunctions;
import org.axialcube.internal.value.Type;

/** An aggregate or a window function that Calcite passes through untouched, as it does an {@link EngineFunction}. */
public final class EngineAggregate extends SqlAggFunction {
    EngineAggregate(String name) {
        super(
                name,
                null,
                SqlKind.OTHER_FUNCTION,
                null,
                null,
                OperandTypes.VARIADIC,
                SqlFunctionCategory.SYSTEM,
                false,
                WindowFunctions.names().contains(name),
                Optionality.FORBIDDEN);
    }

    @Override
    public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
        return Validator.typeOf(new SqlCallBinding(validator, scope, call), this::typeOf);
    }

    /** Once Calcite has moved the operands into a projection it no longer knows the constants, nor needs to. */
    @Override
    public RelDataType inferReturnType(SqlOperatorBinding binding) {
        return binding instanceof SqlCallBinding call
                ? Validator.typeOf(call, this::typeOf)
                : CalciteTypes.toCalcite(typeOf(CalciteTypes.operands(binding)), binding.getTypeFactory());
    }

    @Override
    public boolean allowsNullTreatment() {
        return requiresOver();
    }

    private Type typeOf(List<Expr> operands) {
        return requiresOver()
                ? WindowFunctions.call(getName(), operands).type()
                : Aggregates.call(getName(), operands, false).type();
    }
}
