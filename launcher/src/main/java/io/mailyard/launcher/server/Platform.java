package io.mailyard.launcher.server;

import io.mailyard.launcher.failure.LaunchException;
import java.util.Locale;

/** Where the native servers run, with the names of their programs inside the jars that Maven brings. */
enum Platform {
    LINUX_AMD64("postgres-linux-x86_64.txz", "redis-server-7.0.15-linux-amd64", "C.UTF-8"),
    LINUX_ARM64("postgres-linux-arm_64.txz", "redis-server-7.0.15-linux-arm64", "C.UTF-8"),
    MACOS_AMD64("postgres-darwin-x86_64.txz", "redis-server-7.0.15-darwin-amd64", "en_US.UTF-8"),
    MACOS_ARM64("postgres-darwin-arm_64.txz", "redis-server-7.0.15-darwin-arm64", "en_US.UTF-8");

    final String postgres;
    final String redis;

    /** A UTF-8 locale that the C library always has. */
    final String locale;

    Platform(String postgres, String redis, String locale) {
        this.postgres = postgres;
        this.redis = redis;
        this.locale = locale;
    }

    /** As the Maven property {@code mailyard.platform} and the package's name spell it. */
    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Platform current() {
        String machine = System.getProperty("os.name") + " " + System.getProperty("os.arch");
        return switch (machine) {
            case "Linux amd64" -> LINUX_AMD64;
            case "Linux aarch64" -> LINUX_ARM64;
            case "Mac OS X x86_64" -> MACOS_AMD64;
            case "Mac OS X aarch64" -> MACOS_ARM64;
            default ->
                throw new LaunchException("PostgreSQL and Redis are not bundled for " + machine
                        + ". Run your own, and set MAILYARD_POSTGRES_URL and MAILYARD_REDIS_URL.");
        };
    }
}
