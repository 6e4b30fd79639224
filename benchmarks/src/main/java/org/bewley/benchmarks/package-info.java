/** The benchmarks' defaults and events, and the benchmarks that need only the public interface. */
@NullMarked
package org.bewley.benchmarks;

import org.jspecify.annotations.NullMarked;
