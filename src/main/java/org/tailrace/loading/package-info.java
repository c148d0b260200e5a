/** Storing files as loads, withdrawing loads, and saying what each changed. Start at {@link Loading}. */
@Internal
@NullMarked
package org.tailrace.loading;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
