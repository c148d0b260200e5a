package org.tailrace.tariff;

import java.time.LocalDate;

/** Something that a tariff makes due by a date, and what to do about it. */
public record Deadline(LocalDate date, String action) {}
