/**
 * The drafts that wait for a person: which must wait, who may approve them, and dismissing them. Start at {@link
 * Approvals}.
 */
@Internal
@NullMarked
package org.tailrace.approval;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
