/** The grid as a graph, and the points of it that explain the stations' arrival times. */
@NullMarked
package org.bewley.engine.network;

import org.jspecify.annotations.NullMarked;
