package org.axialcube.internal.server.pgsql;

import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.server.pgcatalog.SystemCatalog;
import org.axialcube.internal.sql.parser.LocatedException;
import org.axialcube.internal.sql.parser.Nodes;
import org.axialcube.internal.value.Lists;

/** The functions of arrays and of the catalog that clients put in FROM, as subqueries of a table of numbers. */
final class TableFunctions {
    private TableFunctions() {}

    /**
     * The subquery for a call of {@code $table}, whose operands are the function's call and the names of the columns.
     *
     * @param arguments those of the function, rewritten
     */
    static SqlNode subquery(SqlCall table, List<SqlNode> arguments) {
        SqlParserPos at = table.getParserPosition();
        String function = Nodes.function(table.operand(0));
        if (function.equals("pg_get_keywords")) {
            return Nodes.select(
                    List.of(Nodes.name("word", at), Nodes.as(Nodes.string("R", at), List.of("catcode"))),
                    Nodes.name(SystemCatalog.KEYWORDS, at),
                    at);
        }
        SqlNode number = Nodes.name(SystemCatalog.NUMBERS, at);
        SqlNode one = Nodes.number(1, at);
        SqlNode first = arguments.isEmpty() ? SqlLiteral.createNull(at) : arguments.get(0);
        SqlNode before = Nodes.call("-", number, one);
        SqlNode value = switch (function) {
            case "generate_subscripts" -> Nodes.call("+", Nodes.call("array_lower", first, one), before);
            case "unnest" -> ArrayForms.typed(Nodes.call("$nth", first, number), first);
            case "pg_partition_ancestors" -> number;
            default ->
                throw new LocatedException(
                        table, ErrorCode.NO_FUNCTION.of("there is no function " + function + " that gives rows."));
        };
        SqlNode count =
                function.equals("pg_partition_ancestors") ? Nodes.number(0, at) : Nodes.call("cardinality", first);
        List<SqlNode> columns = Lists.generate(
                table.operandCount() - 1,
                column -> Nodes.as(column == 0 ? value : number, table.<SqlIdentifier>operand(column + 1).names));
        SqlSelect select = Nodes.select(columns, Nodes.as(number, List.of("$series")), at);
        select.setWhere(Nodes.call("<=", number, Nodes.call("$terms", count)));
        return select;
    }
}
