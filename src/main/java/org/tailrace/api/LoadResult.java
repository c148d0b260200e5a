package org.tailrace.api;

import java.util.List;

/**
 * What a load took in.
 *
 * @param load the number that the files took, or would take after a check; 0 if every file had been loaded before
 * @param estimates the number that any estimates took, which are a load of their own; 0 if there were none
 * @param files the names of the files and sheets that were read
 * @param changes how much of each kind was added, replaced or blanked, and then the first values that changed
 * @param notes what was skipped, assumed or estimated, and what an analyst should look at
 */
public record LoadResult(int load, int estimates, List<String> files, List<String> changes, List<String> notes) {}
