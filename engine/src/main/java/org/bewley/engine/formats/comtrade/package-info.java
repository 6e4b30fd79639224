/** COMTRADE (IEEE C37.111, IEC 60255-24) in every revision, as vendors write it. */
@NullMarked
package org.bewley.engine.formats.comtrade;

import org.jspecify.annotations.NullMarked;
