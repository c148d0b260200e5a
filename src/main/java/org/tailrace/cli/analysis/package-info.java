/** The analyst's commands, which explain, compare, correct and prove bills and rates. */
@Internal
@NullMarked
package org.tailrace.cli.analysis;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
