/** The general method, which needs nothing of a record but its fronts. */
@NullMarked
package org.bewley.engine.methods.wavetiming;

import org.jspecify.annotations.NullMarked;
