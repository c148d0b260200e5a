/** What pages and the API both need: finding what an address names, temporary files, and sending a file. */
@Internal
@NullMarked
package org.tailrace.web.request;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
