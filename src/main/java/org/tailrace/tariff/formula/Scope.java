package org.tailrace.tariff.formula;

import org.tailrace.model.Holder;

/** Whose a quantity is, from the widest. */
public enum Scope {
    /** The same for every member, but for the rates that a contract varies. */
    AREA,
    CONTRACT,
    POINT;

    static Scope of(Holder holder) {
        return holder == Holder.AREA ? AREA : holder == Holder.POINT ? POINT : CONTRACT;
    }

    Holder holder() {
        return Holder.valueOf(name());
    }

    @Override
    public String toString() {
        return this == AREA ? "of the area" : "of each " + holder();
    }
}
