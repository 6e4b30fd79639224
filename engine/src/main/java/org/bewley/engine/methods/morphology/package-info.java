/**
 * Two-ended location from the spacing of echoes, after Yu and Xiao, "Fault location scheme for multi-terminal MMC-HVDC
 * system based on mathematical morphology". Equation numbers are that paper's.
 */
@NullMarked
package org.bewley.engine.methods.morphology;

import org.jspecify.annotations.NullMarked;
