/** What a load does to the store: what it changes, whose bills it reaches, what depends on it, and its checkpoints. */
@Internal
@NullMarked
package org.tailrace.store.load;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
