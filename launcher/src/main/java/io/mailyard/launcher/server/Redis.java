package io.mailyard.launcher.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.folder.Disk;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.process.ProcessName;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Map;

/** Embedded Redis. It keeps nothing on disk, because all that it holds can be made again from PostgreSQL. */
final class Redis implements EmbeddedServer {

    static final String URL_SETTING = "MAILYARD_REDIS_URL";

    private final Platform platform = Platform.current();
    private final NativePrograms programs;
    private final DataFolder folder;
    private final int port;
    private final String password;

    Redis(NativePrograms programs, DataFolder folder, int port, String password) {
        this.programs = programs;
        this.folder = folder;
        this.port = port;
        this.password = password;
    }

    @Override
    public ProcessName name() {
        return new ProcessName("redis");
    }

    @Override
    public Map<Port, Integer> ports() {
        return Map.of(Port.REDIS, port);
    }

    @Override
    public Map<String, String> settings() {
        String userInfo = ":" + URLEncoder.encode(password, UTF_8).replace("+", "%20");
        return Map.of(URL_SETTING, "redis://" + userInfo + "@" + BindAddress.LOOPBACK.authority(port));
    }

    @Override
    public ProcessBuilder prepare(Steps steps) throws IOException {
        Path server = programs.redis(platform);
        // A file, since any user of the machine can read a command line.
        Path configuration = folder.scratch().resolve("redis.conf");
        Disk.replacePrivately(
                configuration,
                String.join(
                        "\n",
                        "bind " + BindAddress.LOOPBACK.literal(),
                        "port " + port,
                        "requirepass \"" + password.replace("\\", "\\\\").replace("\"", "\\\"") + "\"",
                        "save \"\"",
                        "appendonly no"));
        ProcessBuilder builder = new ProcessBuilder(server.toString(), configuration.toString());
        builder.environment().put("LC_ALL", "C");
        return builder.directory(folder.scratch().toFile());
    }

    @Override
    public boolean isReady() {
        return BindAddress.LOOPBACK.accepts(port);
    }
}
