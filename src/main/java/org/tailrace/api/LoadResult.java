package org.tailrace.api;

import java.util.List;

/**
 * What a load took in.
 *
 * @param load the number at which the inputs now stand, or would stand after a check
 * @param changed false if every file had been loaded before, so that no number was taken
 * @param files the names of the files and sheets that were read
 * @param notes what was skipped, assumed or estimated, and what an analyst should look at
 */
public record LoadResult(int load, boolean changed, List<String> files, List<String> notes) {}
