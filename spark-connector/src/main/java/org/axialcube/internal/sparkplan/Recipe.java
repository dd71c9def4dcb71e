package org.axialcube.internal.sparkplan;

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
import org.axialcube.internal.aggregate.Grouping;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.expression.Logic;
import org.axialcube.internal.model.DimensionSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.operator.Slice;
import org.axialcube.internal.query.CubeQuery;
import org.axialcube.internal.query.StarJoin;
import org.axialcube.internal.value.Lists;

/**
 * The operators that Spark has pushed into a scan, in Spark's own terms. Those can be sent to an executor, which makes the
 * same cube query of them as the driver did.
 */
public sealed interface Recipe extends Serializable {
    /** It throws if the engine cannot do some part. */
    Shaped shape(Model model);

    default boolean isPossible(Model model) {
        try {
            shape(model);
            return true;
        } catch (AxialException declined) {
            return false;
        }
    }

    /** The columns that a table had when Spark planned for it. */
    record Whole(String table, StructType columns) implements Recipe {
        @Override
        public Shaped shape(Model model) {
            TableSpec spec = model.table(table);
            List<Expr> fields = CubeQuery.fields(0, spec);
            List<Expr> outputs = Lists.map(List.of(columns.fields()), column -> {
                int index = spec.indexOf(column.name());
                if (index < 0 || !SparkTypes.of(fields.get(index).type()).equals(column.dataType())) {
                    throw changed();
                }
                return fields.get(index);
            });
            return new Shaped(CubeQuery.of(spec).withOutputs(outputs), List.of(columns.fieldNames()));
        }

        public AxialException changed() {
            return Fault.WRONG_STATE.of(
                    "The columns of " + table + " are not those that Spark loaded it with. Load it again,"
                            + " or for an earlier snapshot use VERSION AS OF.");
        }
    }

    record Filtered(Recipe input, List<Predicate> conditions) implements Recipe {
        @Override
        public Shaped shape(Model model) {
            Shaped rows = input.shape(model);
            if (!rows.query().isPlain()) {
                throw Terms.declined("a filter after a limit");
            }
            return new Shaped(rows.query().where(Logic.and(Lists.map(conditions, rows.terms()::of))), rows.names());
        }
    }

    /** Some columns, under names that may be new. */
    record Picked(Recipe input, List<String> columns, List<String> names) implements Recipe {
        @Override
        public Shaped shape(Model model) {
            Shaped rows = input.shape(model);
            return new Shaped(rows.query().withOutputs(Lists.map(columns, rows.terms()::column)), names);
        }
    }

    record Joined(Recipe left, Recipe right, JoinType kind, Predicate condition) implements Recipe {
        @Override
        public Shaped shape(Model model) {
            Shaped first = left.shape(model);
            Shaped second = right.shape(model);
            List<String> names = Lists.concat(first.names(), second.names());
            Shaped star = fold(model, first, second, JoinType.LEFT_OUTER_JOIN)
                    .or(() -> fold(model, second, first, JoinType.RIGHT_OUTER_JOIN))
                    .orElseThrow(() -> Terms.declined("this join"));
            return new Shaped(star.query().withOutputs(Lists.map(names, star.terms()::column)), names);
        }

        /** {@code keepingHost} is the kind of outer join that can be folded this way round. */
        private Optional<Shaped> fold(Model model, Shaped host, Shaped guest, JoinType keepingHost) {
            if (kind != JoinType.INNER_JOIN && kind != keepingHost) {
                return Optional.empty();
            }
            List<String> names = Lists.concat(host.names(), guest.names());
            List<Expr> outputs =
                    Lists.concat(host.query().outputs(), guest.query().outputs());
            Terms row = new Terms(
                    names,
                    Lists.generate(
                            outputs.size(),
                            column -> new Expr.Field(column, outputs.get(column).type())));
            return new StarJoin(model)
                    .fold(
                            host.query(),
                            withoutKeyTest(model, guest.query()),
                            Logic.conjuncts(row.of(condition)),
                            kind == keepingHost)
                    .map(query -> new Shaped(query, names));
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

    /** Its columns are the keys, and then the aggregates. */
    record Grouped(Recipe input, Aggregation aggregation) implements Recipe {
        @Override
        public Shaped shape(Model model) {
            Shaped rows = input.shape(model);
            if (!rows.query().isPlain()) {
                throw Terms.declined("an aggregate after a limit");
            }
            List<Expression> keys = List.of(aggregation.groupByExpressions());
            List<AggregateFunc> aggregates = List.of(aggregation.aggregateExpressions());
            CubeQuery grouped = rows.query()
                    .groupedBy(Grouping.of(
                            Lists.map(keys, rows.terms()::key), Lists.map(aggregates, rows.terms()::aggregate)));
            List<String> names = Lists.generate(keys.size() + aggregates.size(), column -> "c" + column);
            return new Shaped(grouped.withOutputs(grouped.outputs().subList(0, names.size())), names);
        }
    }

    record Limited(Recipe input, int rows) implements Recipe {
        @Override
        public Shaped shape(Model model) {
            Shaped all = input.shape(model);
            if (!all.query().isPlain()) {
                throw Terms.declined("a limit of groups");
            }
            return new Shaped(all.query().sorted(List.of(), new Slice(Expr.of(0), Expr.of(rows))), all.names());
        }
    }
}
