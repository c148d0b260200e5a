/** Drafts that wait for a person: which must wait, and who may approve them. Start at {@link Approvals}. */
@Internal
@NullMarked
package org.tailrace.approval;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
