package org.axialcube.internal.value;

import org.jspecify.annotations.Nullable;

/** A stream of rows, pulled a batch at a time. */
public interface Batches {
    /** The next batch, which is never empty, or null at the end. */
    @Nullable
    Batch next();
}
