/** The conversion between route kilometres and the length of the conductor, which waves travel. */
@NullMarked
package org.bewley.engine.route;

import org.jspecify.annotations.NullMarked;
