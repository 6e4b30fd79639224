/** Strokes from a lightning location network, and which of them may have caused an event. */
@NullMarked
package org.bewley.engine.lightning;

import org.jspecify.annotations.NullMarked;
