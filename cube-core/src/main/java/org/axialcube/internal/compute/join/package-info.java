/** The parallel hash join, and the filters that its build side gives to the scan of its other side. */
@NullMarked
package org.axialcube.internal.compute.join;

import org.jspecify.annotations.NullMarked;
