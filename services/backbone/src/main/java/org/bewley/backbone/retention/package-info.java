/** Removes old data from the tables of all services. */
@NullMarked
package org.bewley.backbone.retention;

import org.jspecify.annotations.NullMarked;
