/** The console and its JSON API: {@code tailrace serve}. The pages are in {@code templates/console}. */
@NullMarked
package org.tailrace.web;

import org.jspecify.annotations.NullMarked;
