package io.mailyard.launcher;

import io.mailyard.launcher.cli.Options;
import io.mailyard.launcher.cli.Settings;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.folder.Secrets;
import io.mailyard.launcher.port.FreePorts;
import io.mailyard.launcher.process.Ledger;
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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The {@code up} command: takes the data folder, starts every process, and keeps them running. */
final class Up {

    private final Options options;
    private final Path root;
    private final Settings settings;
    private final Consumer<String> console;

    Up(Options options, Path root, Settings settings, Consumer<String> console) {
        this.options = options;
        this.root = root;
        this.settings = settings;
        this.console = console;
    }

    /** Runs until a signal ends the JVM, or a process cannot start. */
    void run() throws IOException, InterruptedException {
        try (DataFolder folder = DataFolder.lock(options.data())) {
            Files.deleteIfExists(folder.stateFile());
            Ledger ledger = new Ledger(folder.ledgerFile());
            int leftovers = ledger.endLeftovers();
            folder.clearScratch();

            FreePorts freePorts = new FreePorts();
            List<Instance> instances = Layout.of(options, freePorts);
            Secrets secrets = Secrets.load(folder, settings);
            int services = Service.values().length * options.replicas();
            NativePrograms natives = new NativePrograms(root.resolve("launcher/target/programs"));
            Servers servers = Servers.plan(natives, folder, secrets, settings, freePorts, services);
            ServiceSettings shared = new ServiceSettings(options, folder, secrets, servers.settings(), settings);

            List<Program> programs = new ArrayList<>(servers.embedded());
            for (Instance instance : instances) {
                programs.add(new Application(instance, root, folder, shared.of(instance, instances)));
            }
            if (leftovers > 0) {
                console.accept("Ended the processes that an earlier run left behind: " + leftovers);
            }
            console.accept("Starting " + names(programs) + ". Logs: " + folder.logs());

            StateFile state =
                    new StateFile(folder.stateFile(), options.bind(), instances, servers.kafka(), secrets.adminToken());
            Supplier<String> banner = () -> banner(instances, secrets.adminToken(), folder.path());
            supervise(new Supervisor(programs, ledger, folder.logs(), console), state, banner);
        }
    }

    private void supervise(Supervisor supervisor, StateFile state, Supplier<String> banner)
            throws IOException, InterruptedException {
        Runnable stop = () -> {
            state.withdraw();
            supervisor.stop();
        };
        Runtime.getRuntime().addShutdownHook(new Thread(stop, "stop"));
        try {
            if (supervisor.start()) {
                state.publish(supervisor.processes());
                console.accept(banner.get());
                supervisor.watch(state::publish);
            }
        } finally {
            stop.run();
        }
    }

    /** Needs the gateway to be ready. */
    private String banner(List<Instance> instances, String adminToken, Path data) {
        Optional<String> link = SignInLink.ask(Banner.httpUrl(options.bind(), instances), adminToken);
        return Banner.of(options.bind(), instances, adminToken, data, link);
    }

    private static String names(List<Program> programs) {
        return programs.stream().map(program -> program.name().toString()).collect(Collectors.joining(", "));
    }
}
