/** Single-ended location by variational mode decomposition and the transient-extracting transform, after Chi, Xia and Yang. */
@NullMarked
package org.bewley.engine.methods.vmdtet;

import org.jspecify.annotations.NullMarked;
