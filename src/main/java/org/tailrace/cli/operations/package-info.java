/** The operator's commands: runs, backups, the console, its users, and workers. */
@Internal
@NullMarked
package org.tailrace.cli.operations;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
