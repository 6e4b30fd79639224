/** The real Kafka broker and PostgreSQL server behind {@code bewley up} and the tests. */
@NullMarked
package org.bewley.embedded;

import org.jspecify.annotations.NullMarked;
