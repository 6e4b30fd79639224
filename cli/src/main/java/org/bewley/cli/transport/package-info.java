/** Sending records to Kafka or the gateway. */
@NullMarked
package org.bewley.cli.transport;

import org.jspecify.annotations.NullMarked;
