/** Reconciles the methods' candidates into one answer. */
@NullMarked
package org.bewley.engine.fusion;

import org.jspecify.annotations.NullMarked;
