/** The interface that every location method implements. Each method has a package of its own below this one. */
@NullMarked
package org.bewley.engine.methods;

import org.jspecify.annotations.NullMarked;
