/** Sorting and top-N, in parallel and in bounded memory. */
@NullMarked
package org.axialcube.internal.compute.sort;

import org.jspecify.annotations.NullMarked;
