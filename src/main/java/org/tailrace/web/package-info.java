/**
 * Starts the console and its JSON API for {@code tailrace serve}. {@code ConsoleConfiguration} lists every controller,
 * and {@code ErrorPages} answers every error.
 */
@NullMarked
package org.tailrace.web;

import org.jspecify.annotations.NullMarked;
