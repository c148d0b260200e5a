package org.tailrace.model;

import java.time.ZoneId;

/** The area of a provider that a tariff definition names. It has that provider's id. */
public record DefinedArea(String id, ZoneId clock) implements BillingArea {}
