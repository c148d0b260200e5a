package org.tailrace.model;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** What the build recorded about itself. */
public final class Build {
    private static final Map<String, String> PROPERTIES = Packaged.properties("/build.properties");

    public static final String VERSION = requireNonNull(PROPERTIES.get("version"));

    /** The version and platform of the bundled PostgreSQL. */
    public static final String POSTGRES = requireNonNull(PROPERTIES.get("postgres"));

    private Build() {}

    /** The version and a digest of the code. Two builds that might compute different amounts never share it. */
    public static String id() {
        return VERSION + "+" + CodeDigest.OF_THIS_BUILD;
    }
}
