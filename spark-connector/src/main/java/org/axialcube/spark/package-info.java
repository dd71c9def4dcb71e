/** The two classes that Spark is told of by name: the data source and the catalog. */
@NullMarked
package org.axialcube.spark;

import org.jspecify.annotations.NullMarked;
