package io.mailyard.launcher.service;

import io.mailyard.launcher.config.Installation;
import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.config.StartCache;
import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.process.Jvm;
import io.mailyard.launcher.process.ProcessName;
import io.mailyard.launcher.process.Program;
import io.mailyard.launcher.process.Program.Tier;
import io.mailyard.launcher.process.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A Quarkus application. It runs in the user's current folder, where relative paths in settings point. */
public final class Application implements Program {

    private final Instance instance;
    private final Path jar;
    private final StartCache cache;
    private boolean ranBefore;
    private final DataFolder folder;
    private final Settings settings;

    public Application(
            Instance instance, Installation installation, StartCache cache, DataFolder folder, Settings settings) {
        this.cache = cache;
        this.instance = instance;
        this.jar = installation.application(instance.name().program());
        this.folder = folder;
        this.settings = settings;
        if (!Files.exists(jar)) {
            throw new LaunchException(jar + " is not built. Run mailyard up without MAILYARD_NO_BUILD.");
        }
    }

    @Override
    public ProcessName name() {
        return instance.name();
    }

    @Override
    public Tier tier() {
        return Tier.APPLICATION;
    }

    @Override
    public Map<Port, Integer> ports() {
        return instance.ports();
    }

    @Override
    public ProcessBuilder prepare(Steps steps) {
        List<String> archive = instance.isStandalone() && !JvmOptions.choosesAnArchive(settings)
                ? cache.optionsFor(StartCache.Program.STANDALONE)
                : List.of();
        ProcessBuilder builder = Jvm.command(
                folder,
                Shell.join(Shell.join(archive, JvmOptions.of(instance, settings)), List.of("-jar", jar.toString())));
        builder.environment().putAll(settings.environment());
        // The ready-made database fits the standalone as it was when this launcher began, and no other jar.
        if (ranBefore || !instance.isStandalone()) {
            builder.environment().remove("MAILYARD_POSTGRES_MIGRATE");
        }
        ranBefore = true;
        return builder;
    }

    @Override
    public Duration timeToStop() {
        return USUAL_TIME_TO_STOP.plus(cache.timeToWriteRecording());
    }

    @Override
    public boolean isReady() {
        return readiness().isReady();
    }

    @Override
    public List<String> awaited() {
        return readiness().failingChecks();
    }

    private ReadinessProbe readiness() {
        return new ReadinessProbe(Port.MANAGEMENT.in(instance.ports()));
    }
}
