/** What the command line and the console ask for: to load, run, preview, restart, void, export and see the status. */
@NullMarked
package org.tailrace.job;

import org.jspecify.annotations.NullMarked;
