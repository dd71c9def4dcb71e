package org.axialcube.internal.sql.validator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.function.Aggregates;
import org.axialcube.internal.compute.function.Functions;
import org.axialcube.internal.compute.function.WindowFunctions;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.sql.parser.LocatedException;
import org.axialcube.internal.sql.parser.Nodes;

/** Replaces each call by name in a parsed query with a call of the engine's function, aggregate or window function. */
final class CallResolver {

    private CallResolver() {}

    /** Resolves the outermost operator of a call. A function of the extensions comes before one of the engine's own. */
    static SqlCall resolve(SqlCall call, CatalogExtensions extensions) {
        if (call.getKind() == SqlKind.FILTER) {
            return filtered(call, extensions);
        }
        String name = Nodes.function(call);
        if (name.isEmpty()) {
            return call;
        }
        Function<List<Expr>, Expr> extension = extensions.functions().get(name);
        SqlOperator operator = extension != null ? new EngineFunction(name, extension) : builtIn(name, call);
        return operator.createCall(
                call.getFunctionQuantifier(),
                call.getParserPosition(),
                name.equals("count") && countsRows(call) ? List.of() : call.getOperandList());
    }

    private static SqlOperator builtIn(String name, SqlCall call) {
        if (Aggregates.names().contains(name) || WindowFunctions.names().contains(name)) {
            return new EngineAggregate(name);
        }
        if (name.equals("grouping")) {
            return SqlStdOperatorTable.GROUPING;
        }
        if (Functions.names().contains(name)) {
            return scalar(name);
        }
        throw new LocatedException(call, ErrorCode.NO_FUNCTION.of("there is no function " + name + "."));
    }

    private static SqlOperator scalar(String name) {
        return new EngineFunction(name, arguments -> Functions.call(name, arguments));
    }

    private static boolean countsRows(SqlCall count) {
        if (!(count.operandCount() == 1 && count.operand(0) instanceof SqlIdentifier star && star.isStar())) {
            return false;
        }
        if (star.names.size() > 1) {
            throw new LocatedException(
                    count, ErrorCode.UNSUPPORTED.of("count(table.*) is not supported. Count the table's key."));
        }
        return true;
    }

    /** A call of one of the engine's scalar functions. */
    static SqlCall named(String name, SqlParserPos at, List<SqlNode> operands) {
        return scalar(name).createCall(at, operands);
    }

    /** An aggregate ignores a row whose first argument is NULL, so a FILTER is a CASE around that argument. */
    private static SqlCall filtered(SqlCall filter, CatalogExtensions extensions) {
        SqlParserPos at = filter.getParserPosition();
        SqlCall call = resolve(filter.operand(0), extensions);
        if (!(call.getOperator() instanceof EngineAggregate aggregate) || aggregate.requiresOver()) {
            throw new LocatedException(filter, ErrorCode.SYNTAX.of("FILTER can only follow an aggregate."));
        }
        List<SqlNode> operands = new ArrayList<>(
                call.operandCount() == 0 ? List.of(SqlLiteral.createBoolean(true, at)) : call.getOperandList());
        operands.set(0, named("$case", at, List.of(filter.operand(1), operands.get(0), SqlLiteral.createNull(at))));
        return aggregate.createCall(call.getFunctionQuantifier(), at, operands);
    }
}
