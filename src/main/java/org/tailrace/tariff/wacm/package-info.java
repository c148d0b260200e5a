/** WAPA's Rocky Mountain region, in the balancing area WACM: rate schedules L-AS3 and L-AS9. */
@NullMarked
package org.tailrace.tariff.wacm;

import org.jspecify.annotations.NullMarked;
