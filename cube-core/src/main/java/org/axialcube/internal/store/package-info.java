/** A database as a sequence of snapshots: finding the newest, and committing the next atomically. */
@NullMarked
package org.axialcube.internal.store;

import org.jspecify.annotations.NullMarked;
