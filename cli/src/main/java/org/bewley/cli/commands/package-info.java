/** The commands and their options. */
@NullMarked
package org.bewley.cli.commands;

import org.jspecify.annotations.NullMarked;
