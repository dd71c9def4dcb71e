/** The implementation of JDBC's interfaces. Results are forward-only, read-only and streamed. */
@NullMarked
package org.axialcube.internal.jdbc;

import org.jspecify.annotations.NullMarked;
