package org.axialcube.internal.aggregate;

/** An accumulator whose result depends on how many of a group's rows were NULL. */
interface Counting {
    CountAccumulator counts();
}
