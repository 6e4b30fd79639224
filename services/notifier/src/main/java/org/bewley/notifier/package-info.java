/** The service that takes faults to people and to SCADA: webhooks, mail and Modbus. */
@NullMarked
package org.bewley.notifier;

import org.jspecify.annotations.NullMarked;
