/** Issuing, voids, numbering and the journal, and the proofs that they are right. */
@NullMarked
package org.tailrace.ledger;

import org.jspecify.annotations.NullMarked;
