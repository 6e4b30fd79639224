/** How fast the gateway pages through a large archive. It measures over HTTP, so it is a program and not a JMH class. */
@NullMarked
package org.bewley.benchmarks.paging;

import org.jspecify.annotations.NullMarked;
