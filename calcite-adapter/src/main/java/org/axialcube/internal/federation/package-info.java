/**
 * Axial as one adapter among others in a plain Calcite connection. Stars fold by the same rules as in Axial's own
 * driver, and Calcite runs the rest.
 */
@NullMarked
package org.axialcube.internal.federation;

import org.jspecify.annotations.NullMarked;
