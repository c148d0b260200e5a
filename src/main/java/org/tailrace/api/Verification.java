package org.tailrace.api;

import java.util.List;

/**
 * What {@link Tailrace#verify} checked and found.
 *
 * @param invoices how many documents were computed again
 * @param lines how many lines they have
 * @param files how many exported PDFs were compared with the stored ones
 * @param faults each thing that does not agree; empty if all is well
 */
public record Verification(int invoices, int lines, int files, List<String> faults) {}
