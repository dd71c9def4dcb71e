/** The optimizer: it decorrelates subqueries, pushes filters and aggregates down, orders joins, and folds what it can into cube queries. */
@NullMarked
package org.axialcube.internal.query.rewrite;

import org.jspecify.annotations.NullMarked;
