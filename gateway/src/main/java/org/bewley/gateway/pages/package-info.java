/** The documents that describe the API and the topics, and the page that shows them. */
@NullMarked
package org.bewley.gateway.pages;

import org.jspecify.annotations.NullMarked;
