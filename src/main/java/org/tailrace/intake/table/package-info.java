/**
 * Finds each sheet's header and kind, binds its columns, and parses its rows. {@link
 * org.tailrace.intake.table.TableKind} lists the kinds of input file and their columns.
 */
@Internal
@NullMarked
package org.tailrace.intake.table;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
