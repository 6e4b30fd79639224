/** The service that runs one or more methods on every event. */
@NullMarked
package org.bewley.locator;

import org.jspecify.annotations.NullMarked;
