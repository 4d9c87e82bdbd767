package io.mailyard.launcher.server;

import io.mailyard.launcher.config.Installation;
import io.mailyard.launcher.failure.LaunchException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the programs of PostgreSQL and Redis, which {@link ServerUnpacker} put in place during the build. */
public record NativePrograms(Installation installation) {
    static final String POSTGRES = "postgres";
    static final String REDIS = "redis-server";

    /** The folder that holds {@code bin} and {@code lib}. */
    Path postgres(Platform platform) {
        return folder(platform).resolve(POSTGRES);
    }

    Path redis(Platform platform) {
        return folder(platform).resolve(REDIS);
    }

    private Path folder(Platform platform) {
        Path folder = installation.servers().resolve(platform.key());
        if (!Files.isDirectory(folder)) {
            throw new LaunchException(
                    installation.packaged()
                            ? "this package is for another platform; use the one for " + platform.key()
                            : folder + " is not built; run mvn package -DskipTests");
        }
        return folder;
    }
}
