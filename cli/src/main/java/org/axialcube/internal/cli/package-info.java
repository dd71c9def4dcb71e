/** The {@code axial} command. Results go to standard output, and everything else to standard error. */
@NullMarked
package org.axialcube.internal.cli;

import org.jspecify.annotations.NullMarked;
