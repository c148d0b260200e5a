package org.tailrace.model;

import java.util.Locale;

/** What an id names. An id names one thing only. */
public enum Holder {
    CONTRACT,
    POINT,
    METER,
    RESERVATION,
    AREA;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
