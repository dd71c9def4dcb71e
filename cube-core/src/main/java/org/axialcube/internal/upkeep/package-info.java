/** Keeping a cube's rollups right and well chosen through every change, in the commit that makes the change. */
@NullMarked
package org.axialcube.internal.upkeep;

import org.jspecify.annotations.NullMarked;
