/** Measures accuracy on events with known answers, and writes the accuracy page's tables and plot. */
@NullMarked
package org.bewley.benchmarks.accuracy;

import org.jspecify.annotations.NullMarked;
