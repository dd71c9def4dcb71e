/** The kinds of failure that Axial reports, with their SQLSTATEs. */
@NullMarked
package org.axialcube.internal.error;

import org.jspecify.annotations.NullMarked;
