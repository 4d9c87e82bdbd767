package io.mailyard.launcher.cli;

import io.mailyard.launcher.control.ServerFinder;
import io.mailyard.launcher.control.Stop;
import io.mailyard.launcher.folder.DataFolder;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "stop",
        description = {
            "Stop Mailyard, and return when all of its processes have ended.",
            "It also ends what a killed Mailyard left running. If nothing runs, the exit status is still 0."
        })
final class StopCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Mixin
    DataOption data = new DataOption();

    StopCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        ServerFinder finder = data.finder(invocation);
        Optional<DataFolder> folder = finder.folderInUse();
        if (folder.isPresent()) {
            Stop.launcher(folder.get());
        }
        int leftovers = Stop.leftovers(finder.candidates());
        invocation.out().println(folder.isPresent() || leftovers > 0 ? "Mailyard has stopped." : finder.notRunning());
        return 0;
    }
}
