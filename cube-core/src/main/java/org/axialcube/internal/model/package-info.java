/** The model: a database's dimensions, cubes and views, and their YAML form. */
@NullMarked
package org.axialcube.internal.model;

import org.jspecify.annotations.NullMarked;
