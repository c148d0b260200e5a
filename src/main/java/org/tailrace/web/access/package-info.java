/** Who may use the console: passwords, sessions, roles, and slowing down guesses. */
@NullMarked
package org.tailrace.web.access;

import org.jspecify.annotations.NullMarked;
