/** Starts the console and its JSON API for {@code tailrace serve}, and answers every error. */
@NullMarked
package org.tailrace.web;

import org.jspecify.annotations.NullMarked;
