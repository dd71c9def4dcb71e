/** What only a whole column can show: its format, and for a new table its type, role and hierarchy. */
@NullMarked
package org.axialcube.internal.survey;

import org.jspecify.annotations.NullMarked;
