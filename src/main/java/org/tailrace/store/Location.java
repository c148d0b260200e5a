package org.tailrace.store;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a store is.
 *
 * @param home the embedded server's folder; it also holds the logs of runs, whichever server is used
 * @param url a PostgreSQL server to use instead of the embedded one
 */
public record Location(
        Path home,
        @Nullable String url,
        @Nullable String user,
        @Nullable String password) {

    public static Location embedded(Path home) {
        return new Location(home, null, null, null);
    }

    /** Never shows a password, which a URL may hold too. */
    @Override
    public String toString() {
        return url == null ? home.toString() : url.replaceAll("\\?.*", "").replaceAll("//[^/]*@", "//");
    }
}
