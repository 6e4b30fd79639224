/** Normalised records, and the set of them that a method reads. */
@NullMarked
package org.bewley.model.recording;

import org.jspecify.annotations.NullMarked;
