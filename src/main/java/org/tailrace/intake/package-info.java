/**
 * Turns files, as they really arrive, into checked records; or refuses them, naming every fault.
 *
 * <p>Only the entry points are here. Start at {@link org.tailrace.intake.Intake}: {@code file} opens the files, {@code
 * table} finds their headers, and {@code master} or {@code interval} checks the rows.
 */
@NullMarked
package org.tailrace.intake;

import org.jspecify.annotations.NullMarked;
