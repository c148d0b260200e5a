package org.tailrace.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** What the build recorded about itself. */
public final class Build {
    private static final Properties PROPERTIES = read();

    public static final String VERSION = PROPERTIES.getProperty("version");

    /** The version and platform of the bundled PostgreSQL. */
    public static final String POSTGRES = PROPERTIES.getProperty("postgres");

    private Build() {}

    /** The version and a digest of the code. Two builds that might compute different amounts never share it. */
    public static String id() {
        return VERSION + "+" + CodeDigest.OF_THIS_BUILD;
    }

    private static Properties read() {
        try (InputStream in = Build.class.getResourceAsStream("/build.properties")) {
            Properties properties = new Properties();
            properties.load(in);
            return properties;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
