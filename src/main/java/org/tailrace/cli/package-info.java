/** The command line. Start at {@link Main}. */
@NullMarked
package org.tailrace.cli;

import org.jspecify.annotations.NullMarked;
