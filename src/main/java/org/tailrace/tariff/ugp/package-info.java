/** WAPA's Upper Great Plains region: the schedules of 2010, those of WAUW, and the revenue requirements for SPP. */
@NullMarked
package org.tailrace.tariff.ugp;

import org.jspecify.annotations.NullMarked;
