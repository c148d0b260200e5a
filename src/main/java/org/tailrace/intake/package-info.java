/** Turns files, as they really arrive, into checked records; or refuses them, naming every fault. */
@NullMarked
package org.tailrace.intake;

import org.jspecify.annotations.NullMarked;
