package io.mailyard.launcher.cli;

import io.mailyard.launcher.config.StartCache;
import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.up.Build;
import io.mailyard.launcher.up.Console;
import io.mailyard.launcher.up.Preparation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
        name = "prepare",
        description = {
            "Make the cache with which Mailyard starts faster.",
            "Run it once after you install or upgrade Mailyard or Java. In a checkout, up does so by itself.",
            "MAILYARD_CACHE names another folder for it, or none."
        })
final class PrepareCommand implements Callable<Integer> {
    private final Invocation invocation;

    PrepareCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        StartCache cache = StartCache.current();
        Path folder = cache.folder()
                .orElseThrow(() -> new LaunchException("MAILYARD_CACHE is none, so there is no cache to make."));
        Build.services(invocation.installation(), invocation.settings(), false);
        if (cache.isMissing(invocation.installation())) {
            new Preparation(invocation.installation(), folder, Console.on(invocation.out())).run();
        }
        invocation.out().println("The cache is ready.");
        return 0;
    }
}
