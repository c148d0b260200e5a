/**
 * Turns stamped meter values into hourly series, and estimates the hours that are missing. {@link
 * org.tailrace.intake.interval.HourlyFile} tries the quick reader on a plain file, and reads any other row by row.
 */
@Internal
@NullMarked
package org.tailrace.intake.interval;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
