/** The streaming operators on batches of rows: filter, project and limit. They know nothing of plans. */
@NullMarked
package org.axialcube.internal.compute.operator;

import org.jspecify.annotations.NullMarked;
