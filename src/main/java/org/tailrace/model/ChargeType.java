package org.tailrace.model;

/**
 * A kind of invoice line.
 *
 * @param name its name in files, such as {@code peaking-capacity}
 * @param title its name on a bill
 * @param section where the rate schedule sets it
 */
public record ChargeType(String name, String title, String section) {

    /** The same charge as another section sets it. */
    public ChargeType under(String otherSection) {
        return new ChargeType(name, title, otherSection);
    }
}
