/** What other systems call: the JSON API, the health check, and the downloads that the pages link to as well. */
@Internal
@NullMarked
package org.tailrace.web.api;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
