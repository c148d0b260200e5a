package org.tailrace.api;

/**
 * A figure that went into a line.
 *
 * @param name what it is
 * @param value with its unit, as people read it
 * @param source the tariff's section, or the file, row and load that gave it
 */
public record CitedFigure(String name, String value, String source) {}
