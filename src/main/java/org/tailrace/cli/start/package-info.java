/** The commands to begin with: the demo, starter files and shell completion. */
@Internal
@NullMarked
package org.tailrace.cli.start;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
