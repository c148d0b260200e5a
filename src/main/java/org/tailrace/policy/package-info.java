/** The office's own rules and its clock, which bind the command line, the console and the API alike. */
@Internal
@NullMarked
package org.tailrace.policy;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
