/**
 * Distance from one slow record's wavelet energies, by a network that is trained on simulated faults. After Liu, Shu, Yu,
 * Tian and Luo, "Fault location based on wavelet energy spectrum and neural network for +-800 kV UHVDC transmission line".
 */
@NullMarked
package org.bewley.engine.methods.waveletann;

import org.jspecify.annotations.NullMarked;
