/** What the commands share: the top command, common options, exit codes, and how results are told. */
@Internal
@NullMarked
package org.tailrace.cli.terminal;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
