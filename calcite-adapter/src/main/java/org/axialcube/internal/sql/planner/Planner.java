package org.axialcube.internal.sql.planner;

import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.SqlValidatorException;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.SelectPlan;
import org.axialcube.internal.query.rewrite.PreparedPlan;
import org.axialcube.internal.sql.fold.RelTranslator;
import org.axialcube.internal.sql.parser.LocatedException;
import org.axialcube.internal.sql.parser.ParsedQuery;
import org.axialcube.internal.sql.validator.Converter;
import org.axialcube.internal.sql.validator.Validator;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** Plans one query. Calcite validates its tree and converts that to relational algebra, which is then folded. */
final class Planner {
    private final Catalog catalog;

    private final ParsedQuery query;
    private final List<@Nullable Type> givenTypes;
    private final Validator validator;

    /**
     * {@code givenTypes} has the type of each parameter's value, or null for NULL. If it goes on with the types of the
     * query's constants, those are planned as parameters too.
     */
    Planner(Catalog catalog, ParsedQuery query, List<@Nullable Type> givenTypes) {
        this.catalog = catalog;

        this.query = query;
        this.givenTypes = givenTypes;
        this.validator = new Validator(catalog.reader(), catalog.extensions(), givenTypes::get);
    }

    PlannedQuery plan() {
        try {
            return plan(query.copyOfTree(givenTypes.size() > query.parameterCount()));
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            throw explain(e);
        }
    }

    private PlannedQuery plan(SqlNode tree) {
        ColumnLabels labels = new ColumnLabels(tree);
        SqlNode valid = validator.validate(tree);
        Converter converter = new Converter(validator, catalog.reader());
        RelRoot root = converter.convertQuery(valid, false, true);
        Plan all = new RelTranslator(converter.getRexBuilder(), this::parameter).translate(root.rel);
        Plan plan = SelectPlan.of(all).withOutputs(Lists.pick(all.fields(), Lists.map(root.fields, Map.Entry::getKey)));
        return new PlannedQuery(
                new PreparedPlan(plan),
                labels.of(root.validatedRowType.getFieldNames()),
                Lists.generate(query.parameterCount(), validator::expectedType),
                query.mode());
    }

    private Expr parameter(RexDynamicParam parameter) {
        Type type = givenTypes.get(parameter.getIndex());
        return type == null ? Expr.nullOf(Type.VARCHAR) : new Expr.Parameter(parameter.getIndex(), type);
    }

    /** Turns whatever stopped the planning into one message, with its place in the user's text where that is known. */
    private AxialException explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof LocatedException located) {
                return query.source().locate(located);
            }
            if (cause instanceof AxialException known) {
                return known;
            }
            if (cause instanceof StackOverflowError) {
                return ErrorCode.LIMIT.of(
                        "The SQL is too deeply nested to plan. Split it, or shorten its longest chain of operators.");
            }
            if (cause instanceof CalciteContextException invalid
                    && invalid.getCause() instanceof SqlValidatorException reason) {
                return query.source()
                        .locate(new LocatedException(
                                invalid.getPosColumn() - 1, ErrorCode.SYNTAX.of(sentence(reason))));
            }
        }
        SqlIdentifier ungrouped = validator.ungroupedOuterColumn();
        if (failure instanceof AssertionError && ungrouped != null) {
            return query.source()
                    .locate(new LocatedException(
                            ungrouped,
                            ErrorCode.NOT_GROUPED.of("a subquery refers to " + ungrouped + ", which is not grouped.")));
        }
        return ErrorCode.UNSUPPORTED.of("This query cannot be planned: " + sentence(failure), failure);
    }

    private static String sentence(Throwable failure) {
        return String.valueOf(failure.getMessage())
                        .lines()
                        .findFirst()
                        .orElse("")
                        .replaceFirst("[.:]$", "") + ".";
    }
}
