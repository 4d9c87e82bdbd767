package io.mailyard.launcher.cli;

import io.mailyard.launcher.config.Options;
import io.mailyard.launcher.control.CommandHints;
import io.mailyard.launcher.control.ServerFinder;
import io.mailyard.launcher.control.Stop;
import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.failure.UsageException;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.folder.FolderLock;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.server.ExternalServers;
import io.mailyard.launcher.up.Console;
import io.mailyard.launcher.up.Detached;
import io.mailyard.launcher.up.Up;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "up",
        abbreviateSynopsis = true,
        description = {
            "Run Mailyard, with its own PostgreSQL, Redis and Kafka.",
            "In a checkout it first builds what has changed. Ctrl-C stops everything. Port 0 takes a free port."
        },
        footer = {
            "",
            "Environment. Other MAILYARD_* settings pass through to the services.",
            "  MAILYARD_POSTGRES_URL, MAILYARD_REDIS_URL, MAILYARD_KAFKA_SERVERS",
            "                      Use that server instead of an embedded one.",
            "  MAILYARD_JAVA_OPTS  More JVM options for the services, separated by spaces.",
            "  MAILYARD_NO_BUILD   Set to 1 to run what was last built."
        })
final class UpCommand implements Callable<Integer> {
    /** In the foreground the services wait longer, since a person is there to end that. */
    private static final Duration EXTERNAL_SERVER_TIMEOUT = Duration.ofSeconds(20);

    private final Invocation invocation;

    @Spec
    @Nullable
    CommandSpec spec;

    @Option(
            names = {"-d", "--detach"},
            description = "Return when mail can flow, and go on in the background until mailyard stop.")
    boolean detach;

    @Option(names = "--ephemeral", description = "Use a temporary data folder, which is removed at the stop.")
    boolean ephemeral;

    @Mixin
    DataOption data = new DataOption();

    @Option(
            names = "--bind",
            paramLabel = "ADDR",
            description = "The IP address of the public ports. Default: 127.0.0.1.")
    String bind = BindAddress.LOOPBACK.literal();

    @Option(
            names = "--http",
            paramLabel = "PORT",
            converter = Values.PortNumber.class,
            description = "The HTTP API and the dashboard. Default: 8080.")
    int http = 8080;

    @Option(
            names = "--smtp",
            paramLabel = "PORT",
            converter = Values.PortNumber.class,
            description = "Incoming mail. Default: 2525.")
    int smtp = 2525;

    @Option(
            names = "--submission",
            paramLabel = "PORT",
            converter = Values.PortNumber.class,
            description = "SMTP for mail clients that log in and send. Default: 2587.")
    int submission = 2587;

    @Option(
            names = "--imap",
            paramLabel = "PORT",
            converter = Values.PortNumber.class,
            description = "IMAP with STARTTLS. Default: 2143.")
    int imap = 2143;

    @Option(
            names = "--imaps",
            paramLabel = "PORT",
            converter = Values.PortNumber.class,
            description = "IMAP over TLS. Default: none.")
    @Nullable
    Integer imaps;

    @Option(names = "--test", description = "Also catch all mail for tests, on two more ports, as Mailpit does.")
    boolean test;

    @Option(
            names = "--test-smtp",
            paramLabel = "PORT",
            converter = Values.PortNumber.class,
            description = "With --test, SMTP that takes any mail. Default: 1025.")
    @Nullable
    Integer testSmtp;

    @Option(
            names = "--test-http",
            paramLabel = "PORT",
            converter = Values.PortNumber.class,
            description = "With --test, the caught mail, with no token. Default: 8025.")
    @Nullable
    Integer testHttp;

    @Option(names = "--split", arity = "0", description = "Run each service as its own process. Needs a checkout.")
    boolean split;

    @Option(
            names = "--replicas",
            paramLabel = "N",
            converter = Values.Replicas.class,
            description = "With --split, run 1 to 8 of each service. All but the first take free ports.")
    @Nullable
    Integer replicas;

    UpCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Options options = options();
        if (detach && !Detached.isThisProcess()) {
            ExternalServers.await(invocation.settings(), EXTERNAL_SERVER_TIMEOUT);
            List<String> arguments = Objects.requireNonNull(spec)
                    .root()
                    .commandLine()
                    .getParseResult()
                    .originalArgs();
            return Detached.start(arguments, invocation.out(), invocation.err());
        }
        Console console = detach ? Detached.console(invocation.out()) : Console.on(invocation.out());
        Up up = new Up(options, invocation.installation(), invocation.settings(), console);
        ServerFinder finder = data.finder(invocation);
        if (ephemeral) {
            List<DataFolder> earlier = finder.ephemeralFolders().list();
            Stop.leftovers(earlier);
            FolderLock lock = finder.ephemeralFolders().create();
            up.run(
                    lock,
                    new CommandHints(finder.script(), Optional.of(lock.folder().path())));
        } else {
            up.run(FolderLock.take(finder.lastingFolder()), finder.hints());
        }
        return 0;
    }

    Options options() {
        if (replicas != null && !split) {
            throw new UsageException("--replicas needs --split");
        }
        if ((testSmtp != null || testHttp != null) && !test) {
            throw new UsageException((testSmtp != null ? Port.TEST_SMTP : Port.TEST_HTTP).flag() + " needs --test");
        }
        if (ephemeral && data.data != null) {
            throw new UsageException("--ephemeral makes its own data folder, so leave out --data");
        }
        if (split && invocation.installation().packaged()) {
            throw new LaunchException(
                    "--split needs a checkout of Mailyard's source, where ./mailyard up --split builds"
                            + " each service. This package runs them all in one process.");
        }
        Map<Port, Integer> ports =
                new EnumMap<>(Map.of(Port.HTTP, http, Port.SMTP, smtp, Port.SUBMISSION, submission, Port.IMAP, imap));
        if (imaps != null) {
            ports.put(Port.IMAPS, imaps);
        }
        if (test) {
            ports.put(Port.TEST_SMTP, Objects.requireNonNullElse(testSmtp, 1025));
            ports.put(Port.TEST_HTTP, Objects.requireNonNullElse(testHttp, 8025));
        }
        return new Options(BindAddress.parse(bind), ports, split, Objects.requireNonNullElse(replicas, 1));
    }
}
