package io.mailyard.launcher.service;

import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.process.Jvm;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The JVM options of an application: the launcher's, then the user's, so that the user's win. */
final class JvmOptions {

    private static final Pattern COLLECTOR = Pattern.compile("-XX:\\+Use(Serial|Parallel|G1|Z|Shenandoah)GC");

    /** The heap starts small, and may grow to hold several mails of 25 MiB being parsed. */
    private static final List<String> STANDALONE = List.of(
            // Pages that are not used yet cost nothing, and a smaller heap is collected whole in the first burst.
            "-Xms224m",
            "-Xmx1g",
            "-XX:+UseParallelGC",
            // Left alone it takes a third of the heap under any load, for little gain.
            "-XX:NewSize=32m",
            "-XX:MaxNewSize=160m",
            // It grows only when collecting takes a twentieth of the time, as it does under load and not at the start.
            "-XX:GCTimeRatio=19",
            // The services' connections are each bound to one event loop, and with few loops they pile up on one.
            "-Dquarkus.http.io-threads=" + Math.max(4, Runtime.getRuntime().availableProcessors()));

    private static final List<String> SPLIT = List.of("-Xms32m", "-Xmx1g", "-XX:+UseSerialGC");

    private JvmOptions() {}

    static List<String> of(Instance instance, Settings settings) {
        List<String> users = settings.get("MAILYARD_JAVA_OPTS")
                .map(text -> List.of(text.strip().split("\\s+")))
                .orElse(List.of());
        List<String> options = new ArrayList<>(instance.isStandalone() ? STANDALONE : SPLIT);
        // Many JVMs share few cores under --split. One alone keeps the optimising compiler, without which keys,
        // password hashes and TLS take several times as long.
        if (!instance.isStandalone()) {
            options.addAll(Jvm.QUICK_COMPILER_ONLY);
        }
        // A later option replaces an earlier one, but two collectors are an error.
        if (users.stream().anyMatch(COLLECTOR.asMatchPredicate())) {
            options.removeIf(COLLECTOR.asMatchPredicate());
        }
        options.addAll(users);
        return options;
    }

    /** The user's choice could not stand beside the cache's. */
    static boolean choosesAnArchive(Settings settings) {
        return settings.get("MAILYARD_JAVA_OPTS")
                .filter(text -> text.matches(".*(-Xshare|SharedArchiveFile|AOT).*"))
                .isPresent();
    }
}
