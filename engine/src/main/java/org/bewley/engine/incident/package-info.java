/** Which events of neighbouring lines are one disturbance. */
@NullMarked
package org.bewley.engine.incident;

import org.jspecify.annotations.NullMarked;
