/** The gateway's only access to other services' tables, so that a change of their columns is followed in one package. */
@NullMarked
package org.bewley.gateway.readmodel;

import org.jspecify.annotations.NullMarked;
