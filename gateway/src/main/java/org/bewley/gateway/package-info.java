/** The service that outsiders talk to over HTTP. It reads the other services' tables and writes to none of them. */
@NullMarked
package org.bewley.gateway;

import org.jspecify.annotations.NullMarked;
