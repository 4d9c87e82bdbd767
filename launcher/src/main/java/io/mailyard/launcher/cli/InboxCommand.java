package io.mailyard.launcher.cli;

import io.mailyard.launcher.client.ApiFinder;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "inbox",
        description = {
            "Print a new disposable address.",
            "Set MAILYARD_URL and MAILYARD_TOKEN to use a Mailyard on another machine."
        })
final class InboxCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Mixin
    DataOption data = new DataOption();

    InboxCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        invocation.out().println(ApiFinder.find(data.finder(invocation)).newAddress());
        return 0;
    }
}
