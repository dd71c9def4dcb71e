/** Starts and stops the two listeners. */
@NullMarked
package org.axialcube.internal.server;

import org.jspecify.annotations.NullMarked;
