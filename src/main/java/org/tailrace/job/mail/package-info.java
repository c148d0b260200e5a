/** Delivering documents to customers, each once. */
@Internal
@NullMarked
package org.tailrace.job.mail;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
