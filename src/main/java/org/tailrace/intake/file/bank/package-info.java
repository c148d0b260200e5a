/** Decodes a bank's statements, in BAI2 and ISO 20022 camt.053, and checks their totals. */
@Internal
@NullMarked
package org.tailrace.intake.file.bank;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
