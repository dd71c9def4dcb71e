package org.axialcube.internal.spark.plan;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.aggregate.AggregateFunc;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.join.JoinType;
import org.apache.spark.sql.types.StructType;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.model.DimensionSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.rewrite.StarJoin;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.value.Lists;

/**
 * The operators that Spark has pushed into a scan, in Spark's own terms. Those can be sent to an executor, which makes the
 * same cube query of them as the driver did.
 */
public sealed interface PushedOperators extends Serializable {
    /** Returns the operators as one cube query. It throws if the engine cannot compute some part. */
    NamedQuery toQuery(Model model);

    default boolean isSupported(Model model) {
        try {
            toQuery(model);
            return true;
        } catch (AxialException declined) {
            return false;
        }
    }

    /** Returns the query of an operator's input, and throws if that already has a limit or groups. */
    private static NamedQuery plain(PushedOperators input, Model model, String operator) {
        NamedQuery rows = input.toQuery(model);
        if (!rows.query().isPlain()) {
            throw ExpressionConverter.unsupported(operator);
        }
        return rows;
    }

    /** A whole table, with the columns that it had when Spark planned for it. */
    record TableScan(String table, StructType columns) implements PushedOperators {
        @Override
        public NamedQuery toQuery(Model model) {
            TableSpec spec = model.table(table);
            List<Expr> fields = CubeQuery.fields(0, spec);
            List<Expr> outputs = Lists.map(List.of(columns.fields()), column -> {
                int index = spec.indexOf(column.name());
                if (index < 0 || !SparkTypes.of(fields.get(index).type()).equals(column.dataType())) {
                    throw changed();
                }
                return fields.get(index);
            });
            return new NamedQuery(CubeQuery.of(spec).withOutputs(outputs), List.of(columns.fieldNames()));
        }

        public AxialException changed() {
            return ErrorCode.WRONG_STATE.of(
                    "The columns of " + table + " are not those that Spark loaded it with. Load it again,"
                            + " or for an earlier snapshot use VERSION AS OF.");
        }
    }

    record Filtered(PushedOperators input, List<Predicate> conditions) implements PushedOperators {
        @Override
        public NamedQuery toQuery(Model model) {
            NamedQuery rows = plain(input, model, "a filter after a limit");
            return new NamedQuery(
                    rows.query().where(Logic.and(Lists.map(conditions, rows.converter()::of))), rows.names());
        }
    }

    /** Some columns, under names that may be new. */
    record Projected(PushedOperators input, List<String> columns, List<String> names) implements PushedOperators {
        @Override
        public NamedQuery toQuery(Model model) {
            NamedQuery rows = input.toQuery(model);
            return new NamedQuery(rows.query().withOutputs(Lists.map(columns, rows.converter()::column)), names);
        }
    }

    record Joined(PushedOperators left, PushedOperators right, JoinType kind, Predicate condition)
            implements PushedOperators {
        @Override
        public NamedQuery toQuery(Model model) {
            NamedQuery first = left.toQuery(model);
            NamedQuery second = right.toQuery(model);
            List<String> names = Lists.concat(first.names(), second.names());
            NamedQuery star = fold(model, first, second, JoinType.LEFT_OUTER_JOIN)
                    .or(() -> fold(model, second, first, JoinType.RIGHT_OUTER_JOIN))
                    .orElseThrow(() -> ExpressionConverter.unsupported("this join"));
            return new NamedQuery(star.query().withOutputs(Lists.map(names, star.converter()::column)), names);
        }

        /** Folds the join into a star. The only outer join that folds this way round is {@code keepingFacts}. */
        private Optional<NamedQuery> fold(
                Model model, NamedQuery factSide, NamedQuery dimensionSide, JoinType keepingFacts) {
            if (kind != JoinType.INNER_JOIN && kind != keepingFacts) {
                return Optional.empty();
            }
            List<String> names = Lists.concat(factSide.names(), dimensionSide.names());
            List<Expr> outputs = Lists.concat(
                    factSide.query().outputs(), dimensionSide.query().outputs());
            ExpressionConverter row = ExpressionConverter.ofRow(names, ColumnPositions.types(outputs));
            return new StarJoin(model)
                    .fold(
                            factSide.query(),
                            withoutKeyTest(model, dimensionSide.query()),
                            Logic.conjuncts(row.of(condition)),
                            kind == keepingFacts)
                    .map(query -> new NamedQuery(query, names));
        }

        /** Spark adds a test that the key is not NULL. It never is, and a join with no other condition is cheaper. */
        private static CubeQuery withoutKeyTest(Model model, CubeQuery query) {
            if (!(model.table(query.table()) instanceof DimensionSpec dimension)) {
                return query;
            }
            Expr test = Logic.not(Logic.isNull(CubeQuery.fields(0, dimension).get(dimension.key())));
            return query.withFilters(query.filters().stream()
                    .filter(filter -> !filter.equals(test))
                    .toList());
        }
    }

    /** An aggregation, whose columns are the keys and then the aggregates. */
    record Grouped(PushedOperators input, Aggregation aggregation) implements PushedOperators {
        @Override
        public NamedQuery toQuery(Model model) {
            NamedQuery rows = plain(input, model, "an aggregate after a limit");
            List<Expression> keys = List.of(aggregation.groupByExpressions());
            List<AggregateFunc> aggregates = List.of(aggregation.aggregateExpressions());
            CubeQuery grouped = rows.query()
                    .groupedBy(Grouping.of(
                            Lists.map(keys, rows.converter()::key),
                            Lists.map(aggregates, rows.converter()::aggregate)));
            List<String> names = Lists.generate(keys.size() + aggregates.size(), column -> "c" + column);
            return new NamedQuery(grouped.withOutputs(grouped.outputs().subList(0, names.size())), names);
        }
    }

    record Limited(PushedOperators input, int rows) implements PushedOperators {
        @Override
        public NamedQuery toQuery(Model model) {
            NamedQuery all = plain(input, model, "a limit of groups");
            return new NamedQuery(all.query().sorted(List.of(), new Limit(Expr.of(0), Expr.of(rows))), all.names());
        }
    }
}
