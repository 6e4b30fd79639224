/** The edge agent: from a recorder's drop folder through a spool on disk to a destination. */
@NullMarked
package org.bewley.cli.edge;

import org.jspecify.annotations.NullMarked;
