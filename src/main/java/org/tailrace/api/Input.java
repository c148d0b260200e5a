package org.tailrace.api;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tailrace.job.Request;
import org.tailrace.job.Settings;
import org.tailrace.model.Reasons;

/** Files to load, and how to read them. It is immutable: each {@code with} gives a copy. */
public final class Input {
    private final List<Path> paths;
    private final @Nullable Path profile;
    private final Map<String, String> options;
    private final boolean estimate;
    private final String reason;

    private Input(
            List<Path> paths, @Nullable Path profile, Map<String, String> options, boolean estimate, String reason) {
        this.paths = paths;
        this.profile = profile;
        this.options = options;
        this.estimate = estimate;
        this.reason = reason;
    }

    /**
     * Names what to load.
     *
     * @param paths files, folders or archives; at least one
     * @return an input that is read as it stands, or with the job's profile
     */
    public static Input of(Path... paths) {
        if (paths.length == 0) {
            throw new RefusedException("Name at least one file or folder to load.", null);
        }
        return new Input(List.of(paths), null, Map.of(), false, "");
    }

    /**
     * Says what an export's own columns are, as {@code --profile} does.
     *
     * @param file the profile
     * @return a copy
     */
    public Input withProfile(Path file) {
        return new Input(paths, requireNonNull(file, "file"), options, estimate, reason);
    }

    /**
     * Gives one key of a profile, which wins over the profile's own. A key that is given again takes its later value.
     *
     * @param key such as {@code zone}, {@code id} or {@code unit}
     * @param value such as {@code America/Denver}
     * @return a copy
     */
    public Input withOption(String key, String value) {
        Map<String, String> more = new TreeMap<>(options);
        more.put(requireNonNull(key, "key"), requireNonNull(value, "value"));
        return new Input(paths, profile, more, estimate, reason);
    }

    /**
     * Fills short gaps in metered readings, as {@code --estimate} does. The estimates are a load of their own, and the bills mark them.
     *
     * @return a copy
     */
    public Input withEstimates() {
        return new Input(paths, profile, options, true, reason);
    }

    /**
     * Says why the files are loaded.
     *
     * @param text customers read it on a true-up
     * @return a copy
     */
    public Input withReason(String text) {
        return new Input(paths, profile, options, estimate, requireNonNull(text, "text"));
    }

    Request.Input toJob(Settings settings) {
        Request.Input job =
                Request.Input.of(paths, profile == null ? settings : settings.with("profile", profile.toString()));
        return new Request.Input(
                job.paths(), job.profile(), options, estimate || job.estimate(), Reasons.optional(reason));
    }
}
