package org.tailrace.model;

/** Wrong usage or bad input. Nothing was stored, and the message names the place and the cure. */
public class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Refusal(String message) {
        super(message);
    }
}
