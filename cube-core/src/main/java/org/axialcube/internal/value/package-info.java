/** SQL types, and values in memory: one at a time, in vectors, and coded by dictionaries. */
@NullMarked
package org.axialcube.internal.value;

import org.jspecify.annotations.NullMarked;
