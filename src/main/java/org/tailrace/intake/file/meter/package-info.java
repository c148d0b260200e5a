/** Decodes what meter systems send, Green Button and MDEF, and settles which of a meter's series are its energy. */
@Internal
@NullMarked
package org.tailrace.intake.file.meter;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
