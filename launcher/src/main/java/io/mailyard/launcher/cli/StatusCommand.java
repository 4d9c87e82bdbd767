package io.mailyard.launcher.cli;

import io.mailyard.launcher.control.RunningServer;
import io.mailyard.launcher.failure.NoServerException;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "status",
        description = {"Say whether Mailyard runs, and where it listens.", "The exit status is 0 only while it runs."})
final class StatusCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Mixin
    DataOption data = new DataOption();

    StatusCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() throws IOException {
        RunningServer server = data.finder(invocation).running();
        if (!server.isReady()) {
            throw new NoServerException("Mailyard was started, but is not ready now. See the logs in "
                    + server.folder().logs());
        }
        invocation.out().println("Mailyard is running.\n" + server.describe());
        return 0;
    }
}
