/** Who may call what. */
@NullMarked
package org.bewley.gateway.security;

import org.jspecify.annotations.NullMarked;
