/**
 * Axial's Java API: {@link org.axialcube.Database}, {@link org.axialcube.Transaction} and {@link org.axialcube.Query}.
 * This package stays compatible from release to release. Everything under {@code org.axialcube.internal} may change at
 * any time.
 */
@NullMarked
package org.axialcube;

import org.jspecify.annotations.NullMarked;
