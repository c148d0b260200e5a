/** The console's pages and the work that an operator starts from them. Their HTML is in {@code templates/console}. */
@Internal
@NullMarked
package org.tailrace.web.page;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
