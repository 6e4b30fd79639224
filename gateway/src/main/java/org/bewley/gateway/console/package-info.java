/** Serves the pages of the console. */
@NullMarked
package org.bewley.gateway.console;

import org.jspecify.annotations.NullMarked;
