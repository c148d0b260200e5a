/** The many ways to write a number, a date, a time or a name in one cell. */
@NullMarked
package org.tailrace.intake.notation;

import org.jspecify.annotations.NullMarked;
