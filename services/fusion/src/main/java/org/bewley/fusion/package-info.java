/** The service that reconciles the candidates, and stores and publishes every revision. */
@NullMarked
package org.bewley.fusion;

import org.jspecify.annotations.NullMarked;
