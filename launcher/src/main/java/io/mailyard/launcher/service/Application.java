package io.mailyard.launcher.service;

import io.mailyard.launcher.config.Installation;
import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.process.Jvm;
import io.mailyard.launcher.process.ProcessName;
import io.mailyard.launcher.process.Program;
import io.mailyard.launcher.process.Shell;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A Quarkus application. It runs in the user's current folder, where relative paths in settings point. */
public final class Application implements Program {

    private static final int PROBE_TIMEOUT_MILLIS = 2_000;

    private final Instance instance;
    private final Path jar;
    private final DataFolder folder;
    private final Settings settings;

    public Application(Instance instance, Installation installation, DataFolder folder, Settings settings) {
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
        ProcessBuilder builder =
                Jvm.command(folder, Shell.join(JvmOptions.of(instance, settings), List.of("-jar", jar.toString())));
        builder.environment().putAll(settings.environment());
        return builder;
    }

    @Override
    public boolean isReady() {
        return isReadyOn(Port.MANAGEMENT.in(instance.ports()));
    }

    public static boolean isReadyOn(int managementPort) {
        String management = BindAddress.LOOPBACK.authority(managementPort);
        try {
            URL url = URI.create("http://" + management + "/q/health/ready").toURL();
            HttpURLConnection probe = (HttpURLConnection) url.openConnection(Proxy.NO_PROXY);
            probe.setConnectTimeout(PROBE_TIMEOUT_MILLIS);
            probe.setReadTimeout(PROBE_TIMEOUT_MILLIS);
            try {
                return probe.getResponseCode() == HttpURLConnection.HTTP_OK;
            } finally {
                probe.disconnect();
            }
        } catch (IOException e) {
            return false;
        }
    }
}
