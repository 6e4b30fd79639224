/** Hosting the services in this process, on embedded or outside servers. */
@NullMarked
package org.bewley.cli.fleet;

import org.jspecify.annotations.NullMarked;
