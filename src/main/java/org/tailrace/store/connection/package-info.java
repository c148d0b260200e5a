/** Opening connections to the store's server, and noticing when it has gone silent. */
@Internal
@NullMarked
package org.tailrace.store.connection;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
