package org.axialcube.internal.advice;

import java.util.Optional;
import java.util.function.Supplier;
import org.axialcube.internal.query.Access;
import org.axialcube.internal.rollup.Demand;

/** Hears of each cube query that runs. Any thread may call it. */
public interface DemandSink {
    DemandSink NONE = (plan, cube, demand) -> {};

    /** {@code plan} is the same object for queries that differ only in their constants. */
    void record(Object plan, String cube, Supplier<Optional<Demand>> demand);

    /** Hears of a query that no rollup spared from reading facts. */
    default void access(String cube, Supplier<Access> box) {}
}
