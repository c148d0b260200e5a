/** {@link Office} hands the features to every front end. Users and backups, which span the features, are here too. */
@Internal
@NullMarked
package org.tailrace.office;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
