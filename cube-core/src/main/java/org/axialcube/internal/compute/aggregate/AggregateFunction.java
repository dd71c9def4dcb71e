package org.axialcube.internal.compute.aggregate;

import java.util.List;
import org.axialcube.internal.value.Type;

/** An aggregate function. Each ignores a row whose first argument is NULL. */
public interface AggregateFunction {
    String name();

    /** The result's type. It throws if the function cannot take such arguments. */
    Type resultType(List<Type> arguments);

    Accumulator newAccumulator(List<Type> arguments);

    /** Whether a group's state grows with its rows. */
    default boolean isHolistic() {
        return false;
    }
}
