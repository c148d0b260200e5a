/** The command line. */
@NullMarked
package org.tailrace.cli;

import org.jspecify.annotations.NullMarked;
