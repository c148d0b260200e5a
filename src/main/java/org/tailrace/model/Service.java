package org.tailrace.model;

import java.util.List;

/** What a contract buys, such as {@code swpa-peaking}, and the terms that such a contract has. */
public record Service(String name, Provider provider, List<Term> terms) {

    public static Service of(String name, Provider provider, Term... terms) {
        return new Service(name, provider, List.of(terms));
    }

    public Area area() {
        return Area.ofService(name);
    }
}
