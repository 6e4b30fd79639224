/** Locates on tapped lines and across networks, from the arrival times at all stations. */
@NullMarked
package org.bewley.engine.methods.network;

import org.jspecify.annotations.NullMarked;
