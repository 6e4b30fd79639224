/** Real Kafka and PostgreSQL for tests. */
@NullMarked
package org.bewley.testing;

import org.jspecify.annotations.NullMarked;
