/** Spark's types, expressions and pushed-down operators as the engine's. */
@NullMarked
package org.axialcube.internal.sparkplan;

import org.jspecify.annotations.NullMarked;
