/** Axial beside DuckDB on the same rows: loading both, comparing their answers, and timing them. */
@NullMarked
package org.axialcube.internal.benchmark;

import org.jspecify.annotations.NullMarked;
