/** Reading and replacing the grid's description. */
@NullMarked
package org.bewley.gateway.grid;

import org.jspecify.annotations.NullMarked;
