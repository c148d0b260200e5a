package org.tailrace.loading;

import java.nio.file.Path;
import java.util.List;
import org.tailrace.intake.Intake;

/**
 * Files to load, and how to read them.
 *
 * @param estimate whether to fill the gaps of the months that they reach
 */
public record Submission(List<Path> paths, Intake.Options options, boolean estimate, String reason) {}
