/** Southwestern Power Administration: rate schedules P-13A, NFTS-13A and EE-13. */
@NullMarked
package org.tailrace.tariff.swpa;

import org.jspecify.annotations.NullMarked;
