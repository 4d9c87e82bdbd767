package io.mailyard.launcher.up;

import io.mailyard.launcher.client.Api;
import io.mailyard.launcher.config.Installation;
import io.mailyard.launcher.config.Options;
import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.config.StartCache;
import io.mailyard.launcher.control.CommandHints;
import io.mailyard.launcher.control.RunningServer;
import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.folder.Disk;
import io.mailyard.launcher.folder.EphemeralFolders;
import io.mailyard.launcher.folder.FolderLock;
import io.mailyard.launcher.folder.Secrets;
import io.mailyard.launcher.port.FreePorts;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.process.ChildRecords;
import io.mailyard.launcher.process.Program;
import io.mailyard.launcher.process.Supervisor;
import io.mailyard.launcher.server.NativePrograms;
import io.mailyard.launcher.server.Servers;
import io.mailyard.launcher.service.Application;
import io.mailyard.launcher.service.Instance;
import io.mailyard.launcher.service.Layout;
import io.mailyard.launcher.service.Service;
import io.mailyard.launcher.service.ServiceSettings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;

/** Starts every process on a locked data folder, and keeps them running. */
public final class Up {

    private final Options options;
    private final Installation installation;
    private final Settings settings;
    private final Console console;

    public Up(Options options, Installation installation, Settings settings, Console console) {
        this.options = options;
        this.installation = installation;
        this.settings = settings;
        this.console = console;
    }

    /** Runs until a signal ends the JVM, or a process cannot start. */
    public void run(FolderLock lock, CommandHints hints) throws IOException, InterruptedException {
        try (lock;
                Cleanup cleanup = new Cleanup()) {
            DataFolder folder = lock.folder();
            if (EphemeralFolders.includes(folder)) {
                cleanup.add(() -> Disk.discard(folder.path()));
            }
            ChildRecords records = takeOver(folder);
            Build.services(installation, settings, options.split());
            supervise(folder, records, hints, cleanup);
        } catch (LaunchException | IOException e) {
            console.failed(e);
            throw e;
        }
    }

    private ChildRecords takeOver(DataFolder folder) throws IOException, InterruptedException {
        Files.deleteIfExists(folder.stateFile());
        ChildRecords records = new ChildRecords(folder.recordsFile());
        int leftovers = records.endLeftovers();
        if (leftovers > 0) {
            console.say("Ended the processes that an earlier run left behind: " + leftovers);
        }
        records.recordLauncher();
        folder.clearScratch();
        return records;
    }

    private void supervise(DataFolder folder, ChildRecords records, CommandHints hints, Cleanup cleanup)
            throws IOException, InterruptedException {
        StartCache cache = usableCache();
        FreePorts freePorts = new FreePorts();
        List<Instance> instances = Layout.of(options, freePorts);
        Secrets secrets = Secrets.load(folder, settings);
        int services = Service.values().length * options.replicas();
        Servers servers =
                Servers.plan(new NativePrograms(installation), cache, folder, secrets, settings, freePorts, services);
        ServiceSettings shared = new ServiceSettings(options, folder, secrets, servers.settings(), settings);

        List<Program> programs = new ArrayList<>(servers.embedded());
        for (Instance instance : instances) {
            programs.add(new Application(instance, installation, cache, folder, shared.of(instance, instances)));
        }
        console.say("Starting " + names(programs) + ". Logs: " + folder.logs());

        Supervisor supervisor = new Supervisor(programs, records, folder.logs(), console::say);
        StateFile state =
                new StateFile(folder.stateFile(), options.bind(), instances, servers.kafka(), secrets.adminToken());
        cleanup.add(supervisor::stop);
        cleanup.add(state::withdraw);
        if (supervisor.start()) {
            // First, or it would compete with the first mail of whoever watches for the file.
            Optional<String> link = signInLink(Layout.publicPorts(instances), secrets);
            state.publish(supervisor.processes());
            announce(folder, hints, link);
            supervisor.watch(state::publish);
        }
    }

    /** It is made only where a build may be, since nobody expects any other start to take a minute. */
    private StartCache usableCache() throws InterruptedException {
        StartCache cache = StartCache.current();
        if (cache.isMissing(installation) && !options.split() && Build.isAllowed(installation, settings)) {
            try {
                new Preparation(installation, cache.folder().orElseThrow(), console).run();
            } catch (IOException | LaunchException | CompletionException e) {
                console.say("Starting without the cache. " + e.getMessage());
            }
        } else if (cache.isMissing(installation) && installation.packaged()) {
            console.say("For faster starts, run this once: " + installation.command() + " prepare");
        }
        return cache.isMissing(installation) ? StartCache.NONE : cache;
    }

    private void announce(DataFolder folder, CommandHints hints, Optional<String> signInLink) throws IOException {
        // Absent if a signal came just now.
        Optional<RunningServer> server = RunningServer.in(folder);
        if (server.isPresent()) {
            console.say(Banner.of(server.get(), hints, Detached.isThisProcess(), signInLink));
            console.ready(folder);
        }
    }

    /** Mailyard is of use without the link. */
    private Optional<String> signInLink(Map<Port, Integer> ports, Secrets secrets) throws InterruptedException {
        try {
            return Optional.of(new Api(
                            URI.create("http://" + options.bind().authority(Port.HTTP.in(ports))), secrets.adminToken())
                    .signInLink());
        } catch (LaunchException e) {
            return Optional.empty();
        }
    }

    private static String names(List<Program> programs) {
        return programs.stream().map(program -> program.name().toString()).collect(Collectors.joining(", "));
    }
}
