/**
 * Is the fault on this line? After Chen, Cao, Bi, Rong and Li, "Single-end current direction transient protection based
 * on morphology for UHVDC transmission line".
 */
@NullMarked
package org.bewley.engine.methods.zone;

import org.jspecify.annotations.NullMarked;
