/** The pivot page and its requests, over HTTP. */
@NullMarked
package org.axialcube.internal.web;

import org.jspecify.annotations.NullMarked;
