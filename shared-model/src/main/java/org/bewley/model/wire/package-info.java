/** The wire contracts: topics, headers, messages and their encodings. Readers pass over fields that they do not know. */
@NullMarked
package org.bewley.model.wire;

import org.jspecify.annotations.NullMarked;
