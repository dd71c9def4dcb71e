/** Short programs that use Axial's public API. They are for reading and copying, and are not an API themselves. */
@NullMarked
package org.axialcube.examples;

import org.jspecify.annotations.NullMarked;
