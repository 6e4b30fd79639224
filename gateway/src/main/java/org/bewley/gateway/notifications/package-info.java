/** What the notifier has sent and serves. Destinations are set in its settings, never here. */
@NullMarked
package org.bewley.gateway.notifications;

import org.jspecify.annotations.NullMarked;
