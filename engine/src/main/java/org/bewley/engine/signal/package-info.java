/** Signal processing that several methods share. */
@NullMarked
package org.bewley.engine.signal;

import org.jspecify.annotations.NullMarked;
