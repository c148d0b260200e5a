package org.tailrace.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;

/** Who and where this process is, for the audit record and for locks. */
public final class Machine {
    /** The name of this process's connections. Process ids repeat across machines, so it has a random part. */
    public static final String PROCESS =
            "tailrace " + ProcessHandle.current().pid() + " " + Long.toHexString(new Random().nextLong());

    private Machine() {}

    /** Never asks a name server, which can take seconds. */
    public static String host() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException notLinux) {
            return Stream.of("COMPUTERNAME", "HOSTNAME")
                    .map(System::getenv)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse("localhost");
        }
    }

    public static String user() {
        return System.getProperty("user.name") + "@" + host();
    }
}
