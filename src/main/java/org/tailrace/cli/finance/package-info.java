/** Finance's commands: what happens after the invoice, and the office's policies and audit record. */
@Internal
@NullMarked
package org.tailrace.cli.finance;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
