package org.tailrace.model;

import java.util.Locale;

/** An hourly quantity. Energy is held in kWh, demand in kW and prices in $/MWh. */
public enum Channel implements HourlyColumn {
    KWH(Holder.POINT, Nature.COMPLETE),
    KVARH(Holder.POINT, Nature.COMPLETE),
    SCHEDULED_KWH(Holder.POINT, Nature.COMPLETE),
    FEDERAL_KWH(Holder.POINT, Nature.SPARSE),
    ESTIMATE_KWH(Holder.POINT, Nature.SPARSE),
    PEAKING_KWH(Holder.CONTRACT, Nature.SPARSE),
    SUPPLEMENTAL_KWH(Holder.CONTRACT, Nature.SPARSE),
    EXCESS_KWH(Holder.CONTRACT, Nature.SPARSE),
    NON_FEDERAL_KWH(Holder.CONTRACT, Nature.SPARSE),
    SECONDARY_KWH(Holder.CONTRACT, Nature.SPARSE),
    EMERGENCY_KWH(Holder.CONTRACT, Nature.SPARSE),
    ACE_KW(Holder.CONTRACT, Nature.COMPLETE),
    LOAD_KWH(Holder.AREA, Nature.COMPLETE),
    PRICE(Holder.AREA, Nature.COMPLETE),
    SURPLUS_KWH(Holder.AREA, Nature.COMPLETE),
    SALE_PRICE(Holder.AREA, Nature.SPARSE),
    SALE_KWH(Holder.AREA, Nature.SPARSE),
    PURCHASE_PRICE(Holder.AREA, Nature.SPARSE),
    PURCHASE_KWH(Holder.AREA, Nature.SPARSE);

    private enum Nature {
        COMPLETE,
        SPARSE
    }

    private final Holder holder;
    private final Nature nature;
    private final String column = name().toLowerCase(Locale.ROOT);

    Channel(Holder holder, Nature nature) {
        this.holder = holder;
        this.nature = nature;
    }

    @Override
    public String column() {
        return column;
    }

    @Override
    public Holder holder() {
        return holder;
    }

    /** A sparse channel lists transactions, so an absent hour is zero. The others need every hour. */
    @Override
    public boolean sparse() {
        return nature == Nature.SPARSE;
    }

    /** Whether a meter records it. A point made of meters takes these channels from them. */
    @Override
    public boolean metered() {
        return this == KWH || this == KVARH;
    }
}
