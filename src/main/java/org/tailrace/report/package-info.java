/** What Tailrace writes for people and other systems. */
@NullMarked
package org.tailrace.report;

import org.jspecify.annotations.NullMarked;
