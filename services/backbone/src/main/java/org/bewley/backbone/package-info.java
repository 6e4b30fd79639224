/** What the services and the gateway share for Kafka and PostgreSQL. */
@NullMarked
package org.bewley.backbone;

import org.jspecify.annotations.NullMarked;
