/** Which records of a line belong to the same event. */
@NullMarked
package org.bewley.engine.grouping;

import org.jspecify.annotations.NullMarked;
