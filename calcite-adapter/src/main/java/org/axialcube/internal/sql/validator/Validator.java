package org.axialcube.internal.sql.validator;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.Resources;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.AggregatingSelectScope;
import org.apache.calcite.sql.validate.DelegatingScope;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorException;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Util;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.expression.Coercion;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.sql.parser.LocatedException;
import org.axialcube.internal.sql.parser.Nodes;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** Calcite's validator, left to resolve names and check structure. Types and meanings are the engine's. */
public final class Validator extends SqlValidatorImpl {
    private static final SqlValidator.Config CONFIG = SqlValidator.Config.DEFAULT
            .withConformance(SqlConformanceEnum.LENIENT)
            .withDefaultNullCollation(NullCollation.HIGH)
            .withTypeCoercionEnabled(false)
            .withIdentifierExpansion(true);

    private final CatalogExtensions extensions;
    private final IntFunction<@Nullable Type> givenTypes;

    private final Map<Integer, Type> expectedTypes = new HashMap<>();
    private @Nullable SqlIdentifier ungroupedOuterColumn;

    /** {@code givenTypes} has the type of each parameter's value, or null if that is NULL or not yet known. */
    public Validator(
            CalciteCatalogReader catalog, CatalogExtensions extensions, IntFunction<@Nullable Type> givenTypes) {

        super(SqlStdOperatorTable.instance(), catalog, catalog.getTypeFactory(), CONFIG);
        this.extensions = extensions;
        this.givenTypes = givenTypes;
    }

    /** For a parameter that is text, the type that it is cast to. For another, the one that its neighbours suggest. */
    public Type expectedType(int parameter) {
        return expectedTypes.getOrDefault(parameter, Type.VARCHAR);
    }

    /** A parameter that is used several times takes its type from the first use that needs more than text. */
    private void expect(SqlDynamicParam parameter, Type type) {
        expectedTypes.merge(parameter.getIndex(), type, (known, other) -> known.isText() ? other : known);
    }

    /**
     * A column that a subquery takes from a grouped query which does not group by it, if there is one. That is allowed
     * only inside an aggregate. Calcite does not check it, and fails an assertion when it converts the query.
     */
    public @Nullable SqlIdentifier ungroupedOuterColumn() {
        return ungroupedOuterColumn;
    }

    private void noteOuterColumn(SqlIdentifier column, SqlValidatorScope innermost) {
        boolean outer = false;
        for (SqlValidatorScope scope = innermost; scope instanceof DelegatingScope link; scope = link.getParent()) {
            if (outer
                    && link instanceof AggregatingSelectScope grouped
                    && link.findQualifyingTableNames(
                                    Util.last(column.names),
                                    column,
                                    getCatalogReader().nameMatcher())
                            .containsKey(column.names.get(0))
                    && grouped.resolved.get().lookupGroupingExpr(column) < 0) {
                ungroupedOuterColumn = column;
            }
            outer |= link instanceof SelectScope;
        }
    }

    @Override
    public CalciteContextException newValidationError(SqlNode node, Resources.ExInst<SqlValidatorException> error) {
        return new CalciteContextException(error.str(), new LocatedException(node, ValidationErrors.of(error)));
    }

    /** Checks a call with the engine, and gives any failure the call's place. */
    static RelDataType typeOf(SqlCallBinding binding, Function<List<Expr>, Type> check) {
        Validator validator = (Validator) binding.getValidator();
        try {
            List<Expr> operands = CalciteTypes.operands(binding);
            validator.noteExpectedTypes(binding.operands(), operands);
            RelDataType type = CalciteTypes.toCalcite(check.apply(operands), binding.getTypeFactory());
            validator.setValidatedNodeType(binding.getCall(), type);
            return type;
        } catch (AxialException e) {
            throw new LocatedException(binding.getCall(), e);
        }
    }

    /** Notes the type to which a call converts each text parameter. The built call numbers a parameter by its place among the operands. */
    void noteCastsOfText(SqlCall call, Expr built) {
        built.forEachPart(part -> {
            if (part instanceof Expr.Call cast
                    && Coercion.converts(cast.operation())
                    && cast.argument(0) instanceof Expr.Parameter text
                    && text.type().isText()
                    && call.operand(text.index()) instanceof SqlDynamicParam parameter) {
                expect(parameter, cast.type());
            }
        });
    }

    private void noteExpectedTypes(List<SqlNode> nodes, List<Expr> operands) {
        Expr neighbour = operands.stream()
                .filter(Expr.Field.class::isInstance)
                .findFirst()
                .orElse(null);
        for (SqlNode node : nodes) {
            if (neighbour != null
                    && node instanceof SqlDynamicParam parameter
                    && !Type.VARCHAR.equals(givenTypes.apply(parameter.getIndex()))) {
                expect(parameter, neighbour.type());
            }
        }
    }

    @Override
    protected @Nullable SqlNode performUnconditionalRewrites(@Nullable SqlNode node, boolean underFrom) {
        if (node instanceof SqlSelect select && select.getGroup() != null) {
            GroupingSetLimit.check(select.getGroup());
        }
        SqlNode shaped = node instanceof SqlCall call ? SelectRewrites.apply(call) : node;
        if (shaped instanceof SqlOrderBy ordered) {
            // Calcite would replace these operands in place, which this kind of node does not allow.
            shaped = new SqlOrderBy(
                    ordered.getParserPosition(),
                    ordered.query instanceof SqlOrderBy
                            ? requireNonNull(performUnconditionalRewrites(ordered.query, false))
                            : ordered.query,
                    ordered.orderList,
                    performUnconditionalRewrites(ordered.offset, false),
                    performUnconditionalRewrites(ordered.fetch, false));
        }
        return super.performUnconditionalRewrites(
                shaped instanceof SqlCall call ? CallResolver.resolve(call, extensions) : shaped, underFrom);
    }

    /** A parameter has its value's own type, so that it is never rounded to fit the column beside it. */
    @Override
    public RelDataType deriveType(SqlValidatorScope scope, SqlNode expression) {
        if (expression instanceof SqlIdentifier column && !column.isSimple()) {
            noteOuterColumn(column, scope);
        }
        if (!(expression instanceof SqlDynamicParam parameter)) {
            return super.deriveType(scope, expression);
        }
        Type given = givenTypes.apply(parameter.getIndex());
        RelDataType type = given == null
                ? typeFactory.createSqlType(SqlTypeName.NULL)
                : CalciteTypes.toCalcite(given, typeFactory);
        setValidatedNodeType(parameter, type);
        return type;
    }

    /** Calcite would give a NULL or a parameter its neighbour's type. Here each keeps its own, and the engine converts it. */
    @Override
    protected void inferUnknownTypes(RelDataType inferredType, SqlValidatorScope scope, SqlNode node) {
        if (node instanceof SqlDynamicParam || SqlUtil.isNullLiteral(node, false)) {
            RelDataType unused = deriveType(scope, node);
        }
    }

    @Override
    protected void validateSelect(SqlSelect select, RelDataType targetRowType) {
        new CommonColumns(this).rewrite(select);
        super.validateSelect(select, targetRowType);
        validateRowCount(select.getOffset());
        validateRowCount(select.getFetch());
    }

    /** Calcite takes only a literal or a parameter for LIMIT and OFFSET, and so checks nothing. */
    private void validateRowCount(@Nullable SqlNode count) {
        if (count instanceof SqlDynamicParam parameter) {
            expect(parameter, Type.BIGINT);
        } else if (count instanceof SqlCall call) {
            GroupByRules.parts(call).forEach(Validator::requireConstant);
            RelDataType unused = deriveType(getEmptyScope(), call);
        }
    }

    private static void requireConstant(SqlNode part) {
        if (part instanceof SqlIdentifier
                || (part instanceof SqlCall call && !(call.getOperator() instanceof EngineFunction))) {
            throw new LocatedException(
                    part,
                    ErrorCode.UNSUPPORTED.of("LIMIT and OFFSET are computed from constants and parameters alone."));
        }
    }

    /** A name in GROUP BY is a column if there is one, and only otherwise an alias. Calcite prefers the alias. */
    @Override
    protected void validateGroupClause(SqlSelect select) {
        SqlNodeList keys = select.getGroup();
        if (keys != null) {
            FromColumns from = new FromColumns(select, this);
            SqlNodeList all = Nodes.list(new GroupByRules(select, from).keys(keys), keys.getParserPosition());
            select.setGroupBy((SqlNodeList) preferColumns(all, select));
        }
        super.validateGroupClause(select);
    }

    /** In ORDER BY only a bare name prefers the alias. */
    @Override
    public SqlNode expandOrderExpr(SqlSelect select, SqlNode key) {
        return super.expandOrderExpr(select, key instanceof SqlIdentifier ? key : preferColumns(key, select));
    }

    private SqlNode preferColumns(SqlNode expression, SqlSelect select) {
        SqlValidatorScope columns = getWhereScope(select);
        return BareNames.replace(
                expression,
                name -> columns.findQualifyingTableNames(
                                                name.getSimple(),
                                                name,
                                                getCatalogReader().nameMatcher())
                                        .size()
                                == 1
                        ? columns.fullyQualify(name).identifier
                        : name);
    }
}
