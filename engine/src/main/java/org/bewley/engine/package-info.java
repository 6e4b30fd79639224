/** The engine's front door: the registered methods, and the whole path from records to a result. */
@NullMarked
package org.bewley.engine;

import org.jspecify.annotations.NullMarked;
