/** Load on a whole {@code bewley up}, measured from outside: records in through Kafka, revisions out. */
@NullMarked
package org.bewley.benchmarks.load;

import org.jspecify.annotations.NullMarked;
