/** A database's tables as Spark sees them, and their options. */
@NullMarked
package org.axialcube.internal.sparktable;

import org.jspecify.annotations.NullMarked;
