/** Window functions. */
@NullMarked
package org.axialcube.internal.compute.window;

import org.jspecify.annotations.NullMarked;
