/**
 * The rules of an open access transmission tariff: network and point-to-point service, ancillary services, imbalance and
 * unreserved use. A provider gives them the prefix of its rates and the sections to cite.
 */
@Internal
@NullMarked
package org.tailrace.tariff.oatt;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
