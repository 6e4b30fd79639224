/**
 * Pulse injection with the single-ended fault wave, for electrode lines. Equation numbers are those of Zhang, Hao, Li and Li, "Fault
 * location of HVDC grounding electrode lines based on combination of pulse injection method and single-ended fault travelling wave
 * method".
 */
@NullMarked
package org.bewley.engine.methods.electrodepulse;

import org.jspecify.annotations.NullMarked;
