/** Uploads, and what became of each record. */
@NullMarked
package org.bewley.gateway.records;

import org.jspecify.annotations.NullMarked;
