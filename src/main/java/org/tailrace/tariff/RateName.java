package org.tailrace.tariff;

/** Names a figure that a file in {@code tariffs/} defines. */
public record RateName(String name) {

    @Override
    public String toString() {
        return name;
    }
}
