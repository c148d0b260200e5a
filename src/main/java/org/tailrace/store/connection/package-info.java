/** Opening connections to the store's server, noticing when it has gone silent, and wording its errors. */
@Internal
@NullMarked
package org.tailrace.store.connection;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
