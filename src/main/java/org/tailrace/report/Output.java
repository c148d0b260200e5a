package org.tailrace.report;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.tailrace.model.Internal;
import org.tailrace.report.pdf.Templates;

/**
 * Where files are written, and how they look.
 *
 * @param csvBom whether CSV files begin with the mark by which Excel knows UTF-8
 * @param templates read when they are needed, so that a fault in them stops only what prints
 * @param sample whether every page says SAMPLE
 */
@Internal
public record Output(Path folder, boolean csvBom, Supplier<Templates> templates, boolean sample) {}
