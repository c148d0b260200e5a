/**
 * Checks master data: customers, contracts, points, reservations, events, rates and monthly figures. {@link
 * org.tailrace.intake.master.RegisterRows} passes each register's rows to its checks.
 */
@Internal
@NullMarked
package org.tailrace.intake.master;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
