package org.axialcube.internal.advice;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.query.Access;
import org.axialcube.internal.query.CubeQuery;
import org.axialcube.internal.query.QueryRunner;
import org.axialcube.internal.query.Tables;
import org.axialcube.internal.rollup.Demand;
import org.axialcube.internal.value.Lists;

/** Hears of each cube query that runs. Any thread may call it. */
public interface DemandSink {
    DemandSink NONE = (plan, cube, demand) -> {};

    /** {@code plan} is the same object for queries that differ only in their constants. */
    void record(Object plan, String cube, Supplier<Optional<Demand>> demand);

    /** Hears of a query that has been scanned. {@code binding} gives its filters their constants. */
    default void scanned(CubeQuery query, UnaryOperator<Expr> binding, QueryRunner runner, Tables tables) {
        if (runner.readsFactsAlone()) {
            access(
                    query.table(),
                    () -> Access.of(Lists.map(query.filters(), binding), (Cube) tables.table(query.table())));
        }
    }

    /** Hears of a query that no rollup spared from reading facts. */
    default void access(String cube, Supplier<Access> box) {}
}
