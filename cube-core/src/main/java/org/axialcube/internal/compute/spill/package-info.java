/** Holds an operator's rows on the heap while there is room, and in a temporary file after that. */
@NullMarked
package org.axialcube.internal.compute.spill;

import org.jspecify.annotations.NullMarked;
