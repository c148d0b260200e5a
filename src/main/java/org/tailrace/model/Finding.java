package org.tailrace.model;

/** A hold or a notice. {@code code} is stable, for scripts; {@code reason} says what is wrong and what to do. */
public record Finding(String contract, String code, String reason) {}
