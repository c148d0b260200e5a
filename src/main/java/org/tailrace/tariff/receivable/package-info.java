/** What is open on an account: how money is applied, and what a late invoice accrues. */
@Internal
@NullMarked
package org.tailrace.tariff.receivable;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
