/**
 * The JDBC driver, for URLs of the form {@code jdbc:axial:DIRECTORY}. This package stays compatible from release to
 * release.
 */
@NullMarked
package org.axialcube.jdbc;

import org.jspecify.annotations.NullMarked;
