/** Running independent tasks on several threads. */
@NullMarked
package org.axialcube.internal.work;

import org.jspecify.annotations.NullMarked;
