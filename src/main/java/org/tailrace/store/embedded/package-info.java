/** The PostgreSQL server that Tailrace runs for itself when it is given no other. */
@NullMarked
package org.tailrace.store.embedded;

import org.jspecify.annotations.NullMarked;
