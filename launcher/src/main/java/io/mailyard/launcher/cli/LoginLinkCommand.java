package io.mailyard.launcher.cli;

import io.mailyard.launcher.client.Api;
import io.mailyard.launcher.control.RunningServer;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "login-link",
        description = {
            "Print a link that signs the operator in to the dashboard.",
            "The link works once, within an hour."
        })
final class LoginLinkCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Mixin
    DataOption data = new DataOption();

    LoginLinkCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        RunningServer server = data.finder(invocation).running();
        invocation.out().println(new Api(server.http(), server.adminToken()).signInLink());
        return 0;
    }
}
