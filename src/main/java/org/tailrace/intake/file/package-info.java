/** From folders, archives and bytes to numbered rows of text. Knows nothing of what the rows mean. */
@NullMarked
package org.tailrace.intake.file;

import org.jspecify.annotations.NullMarked;
