/** Loading files: DuckDB reads them, and their values become typed column batches with nothing rounded or guessed. */
@NullMarked
package org.axialcube.internal.load;

import org.jspecify.annotations.NullMarked;
