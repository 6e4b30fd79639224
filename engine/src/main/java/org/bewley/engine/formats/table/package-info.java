/** Waveforms in CSV and TSV files, as simulators, oscilloscopes and spreadsheets export them. */
@NullMarked
package org.bewley.engine.formats.table;

import org.jspecify.annotations.NullMarked;
