package org.axialcube.internal.sql.fold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.function.Functions;
import org.axialcube.internal.compute.function.Series;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.Subquery;
import org.axialcube.internal.query.rewrite.CorrelationScope;
import org.axialcube.internal.sql.validator.CalciteTypes;
import org.axialcube.internal.sql.validator.EngineFunction;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Type;

/** Translates Calcite's expressions of one row into the engine's. It throws for any that it does not understand. */
final class RexTranslator {
    private final RelTranslator relations;
    private final RelNode owner;
    private final List<Expr> row;
    private final Map<RexNode, Expr> known;

    /**
     * Makes a translator for the expressions of {@code owner}.
     *
     * @param row the engine's expression for each input column
     * @param known the window functions that have already been translated
     */
    RexTranslator(RelTranslator relations, RelNode owner, List<Expr> row, Map<RexNode, Expr> known) {
        this.relations = relations;
        this.owner = owner;
        this.row = row;
        this.known = known;
    }

    List<Expr> translate(List<? extends RexNode> nodes) {
        List<Expr> expressions = new ArrayList<>();
        for (RexNode node : nodes) {
            expressions.add(translate(node));
        }
        return expressions;
    }

    Expr translate(RexNode node) {
        if (node.getType().getSqlTypeName() == SqlTypeName.NULL) {
            return Expr.nullOf(Type.VARCHAR);
        }
        if (node instanceof RexInputRef input) {
            return row.get(input.getIndex());
        }
        if (node instanceof RexLiteral literal) {
            return CalciteTypes.literal(literal);
        }
        if (node instanceof RexDynamicParam parameter) {
            return relations.parameter(parameter);
        }
        if (node instanceof RexFieldAccess access && access.getReferenceExpr() instanceof RexCorrelVariable) {
            return outerColumn(access);
        }
        if (node instanceof RexSubQuery subquery) {
            return subquery(subquery);
        }
        if (node instanceof RexOver && known.containsKey(node)) {
            return known.get(node);
        }
        if (calls(node, Series.NAME)) {
            throw Series.misplaced();
        }
        if (node instanceof RexCall call && !(node instanceof RexOver)) {
            return call.getOperator() instanceof EngineFunction function
                    ? function.call(translate(call.getOperands()))
                    : standard(call);
        }
        throw unsupported(node);
    }

    /** Whether a node is a call of one of the engine's functions. */
    static boolean calls(RexNode node, String name) {
        return node instanceof RexCall call
                && call.getOperator() instanceof EngineFunction function
                && function.getName().equals(name);
    }

    /** Translates a subquery's reference to this row, or to one further out. */
    Expr outerColumn(RexFieldAccess reference) {
        boolean own = owner.getVariablesSet().contains(((RexCorrelVariable) reference.getReferenceExpr()).id);
        return own ? row.get(OuterColumns.position(owner, reference)) : relations.outer(reference);
    }

    /** Translates the operators that Calcite itself writes, or that federated SQL has, where they mean the same here. */
    private Expr standard(RexCall call) {
        if (call.isA(SqlKind.SEARCH)) {
            return translate(RexUtil.expandSearch(relations.rexBuilder(), null, call));
        }
        List<Expr> operands = translate(call.getOperands());
        return switch (call.getKind()) {
            case EQUALS, NOT_EQUALS, LESS_THAN, LESS_THAN_OR_EQUAL, GREATER_THAN, GREATER_THAN_OR_EQUAL ->
                comparison(call.getKind()).of(operands.get(0), operands.get(1));
            case AND -> Logic.and(operands);
            case OR -> Logic.or(operands);
            case NOT -> Logic.not(operands.get(0));
            case IS_NULL -> Logic.isNull(operands.get(0));
            case IS_NOT_NULL -> Logic.not(Logic.isNull(operands.get(0)));
            case IS_TRUE -> Logic.isTrue(operands.get(0));
            case IS_NOT_DISTINCT_FROM -> Functions.call("$is_same", operands);
            case CASE -> Case.of(operands);
            case COALESCE -> Functions.call("coalesce", operands);
            case CAST -> widen(operands.get(0), call);
            case PLUS, MINUS, TIMES -> {
                if (!operands.stream().allMatch(operand -> operand.type().isNumber())) {
                    throw unsupported(call);
                }
                yield widen(Functions.call(call.getOperator().getName(), operands), call);
            }
            default -> throw unsupported(call);
        };
    }

    /** Translates a cast. Calcite truncates where Axial rounds, so only a cast that does neither is accepted. */
    private static Expr widen(Expr value, RexCall call) {
        Type from = value.type();
        Type to = CalciteTypes.toEngine(call.getType());
        if (!to.isText() && value instanceof Expr.Literal literal && literal.value() instanceof String text) {
            return new Expr.Literal(to, Conversion.exact(to, text.strip()));
        }
        boolean keepsDigits = from.isExact() && to.isNumber() && (to.isDouble() || to.scale() >= from.scale());
        boolean keepsText = from.isText()
                && to.isText()
                && call.getOperands().get(0).getType().getSqlTypeName().getFamily() == SqlTypeFamily.CHARACTER
                && CalciteTypes.holdsAllOf(
                        call.getType(), call.getOperands().get(0).getType());
        boolean same = !from.isText() && (from.equals(to) || (from.isTemporal() && to.equals(Type.TIMESTAMP)));
        if (!keepsDigits && !keepsText && !same && !value.isNullLiteral()) {
            throw unsupported(call);
        }
        return Cast.to(to, value);
    }

    private Expr subquery(RexSubQuery subquery) {
        Subquery.Kind kind = switch (subquery.getKind()) {
            case SCALAR_QUERY -> Subquery.Kind.SCALAR;
            case EXISTS -> Subquery.Kind.EXISTS;
            case IN, SOME -> Subquery.Kind.ANY;
            default -> throw unsupported(subquery);
        };
        Comparison comparison = subquery.getOperator() instanceof SqlQuantifyOperator some
                ? comparison(some.comparisonKind)
                : Comparison.EQUAL;
        if (comparison != Comparison.EQUAL && subquery.getOperands().size() > 1) {
            throw unsupported(subquery);
        }
        CorrelationScope scope = relations.newScope();
        Plan inner = relations.inside(scope, this).translate(subquery.rel);
        return Subquery.call(
                kind, comparison, inner, scope.slots(), scope.arguments(), translate(subquery.getOperands()));
    }

    private static Comparison comparison(SqlKind kind) {
        return Arrays.stream(Comparison.values())
                .filter(each -> each.symbol().equals(kind.sql))
                .findFirst()
                .orElseThrow();
    }

    private static AxialException unsupported(RexNode node) {
        return ErrorCode.UNSUPPORTED.of(
                (node instanceof RexCall call
                                ? call.getOperator().getName()
                                : node.getKind().toString()) + " is not supported here.");
    }
}
