/**
 * The office, through which the command line, the console and Java programs reach each feature; and what spans the
 * features, such as users and backups. Start at {@link Office}.
 */
@Internal
@NullMarked
package org.tailrace.office;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
