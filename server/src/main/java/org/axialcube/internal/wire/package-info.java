/** The messages of the PostgreSQL protocol, version 3, on Netty. */
@NullMarked
package org.axialcube.internal.wire;

import org.jspecify.annotations.NullMarked;
