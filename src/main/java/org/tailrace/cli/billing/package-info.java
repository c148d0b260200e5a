/** The commands that bill a month, and review, approve or dismiss its drafts. */
@Internal
@NullMarked
package org.tailrace.cli.billing;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
