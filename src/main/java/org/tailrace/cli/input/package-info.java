/** The commands that load a month's inputs, and show what is stored. */
@Internal
@NullMarked
package org.tailrace.cli.input;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
