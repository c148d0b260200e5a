/** A whole store in one file, and back. The embedded PostgreSQL comes without pg_dump. */
@NullMarked
package org.tailrace.store.backup;

import org.jspecify.annotations.NullMarked;
