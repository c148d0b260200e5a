/** Issuing, credit notes, numbering and the journal, and the proofs that they are right. Start at {@link Issuer}. */
@NullMarked
package org.tailrace.ledger;

import org.jspecify.annotations.NullMarked;
