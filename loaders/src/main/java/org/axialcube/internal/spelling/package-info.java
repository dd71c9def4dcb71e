/** What a piece of text may mean: numbers, dates and words as people and spreadsheets write them. */
@NullMarked
package org.axialcube.internal.spelling;

import org.jspecify.annotations.NullMarked;
