/** The Spring Boot application. The manual's page on the architecture says what each package below it holds. */
@Internal
@NullMarked
package org.tailrace;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
