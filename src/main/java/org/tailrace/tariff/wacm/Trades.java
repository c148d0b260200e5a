package org.tailrace.tariff.wacm;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Optional;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.Ratio;
import org.tailrace.model.Series;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;

/** A month of the area's sales, or of its purchases. */
record Trades(Hourly price, Hourly kwh) {

    static Trades of(Billing billing, boolean sales) {
        String area = Area.WACM.id();
        return new Trades(
                billing.metering().asGiven(area, sales ? Channel.SALE_PRICE : Channel.PURCHASE_PRICE),
                billing.metering().asGiven(area, sales ? Channel.SALE_KWH : Channel.PURCHASE_KWH));
    }

    /** The mean price of the given hours, weighted by energy; empty if nothing was traded at a price in them. */
    Optional<BigDecimal> mean(BitSet hours) {
        Series weights = kwh.values().where(hour -> hours.get(hour) && price.has(hour));
        return weights.sum().signum() == 0
                ? Optional.empty()
                : Optional.of(Ratio.of(weights.times(price.values()).sum(), weights.sum())
                        .toRate());
    }
}
