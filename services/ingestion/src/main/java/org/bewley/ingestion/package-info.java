/** The service that stores raw records, normalises them and groups them into events. */
@NullMarked
package org.bewley.ingestion;

import org.jspecify.annotations.NullMarked;
