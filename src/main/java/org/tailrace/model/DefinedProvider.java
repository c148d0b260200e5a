package org.tailrace.model;

/** A provider that a tariff definition names. Its name and invoice prefix are in that definition. */
public record DefinedProvider(String id) implements Biller {

    @Override
    public boolean collects() {
        return true;
    }
}
