/** Streaming operators on batches of rows: filter, project, sort and limit. */
@NullMarked
package org.axialcube.internal.operator;

import org.jspecify.annotations.NullMarked;
