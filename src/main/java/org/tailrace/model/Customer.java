package org.tailrace.model;

/** Whom a bill is addressed to. {@code account} is the customer's number in finance's own books. */
public record Customer(String id, String name, String address, String email, String account) {

    static Customer of(Entry entry) {
        String id = entry.text("customer");
        String name = entry.text("name");
        return new Customer(
                id, name.isEmpty() ? id : name, entry.text("address"), entry.text("email"), entry.text("account"));
    }
}
