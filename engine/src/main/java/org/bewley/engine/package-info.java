/**
 * The registered methods, and the whole path from records to a result.
 *
 * <p>A constant marked as tuned was chosen while looking at results, not derived. The <i>simulated cases</i> are the independent
 * solver's 288 events and the <i>field events</i> are the four real ones, both in docs/accuracy.md. <i>Training sets</i> come from
 * Bewley's own simulator. A constant without a comment shares the one above it.
 */
@NullMarked
package org.bewley.engine;

import org.jspecify.annotations.NullMarked;
