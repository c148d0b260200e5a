package org.tailrace.tariff.block;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Decimals;
import org.tailrace.model.Point;

/** A contract's part of a point. A limit for each point is cut to it, so that sharing the point moves no money. */
record PointShare(BigDecimal pct) {

    /** Without a point, the limits are the contract's own, and stay whole. */
    static PointShare of(@Nullable Point point) {
        return new PointShare(point == null ? Point.WHOLE : point.sharePct());
    }

    BigDecimal fraction() {
        return pct.movePointLeft(2);
    }

    /** What follows a limit in a sentence. */
    String words() {
        return pct.compareTo(Point.WHOLE) == 0 ? "" : ", cut to the share of " + Decimals.withUnit(pct, "%");
    }
}
