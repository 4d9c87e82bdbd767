package io.mailyard.launcher.cli;

import io.mailyard.launcher.control.ServerFinder;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option by which every command finds its Mailyard. */
final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            converter = Values.Folder.class,
            description = {"The folder for mail, secrets and logs.", "Default: MAILYARD_DATA, or else ./.mailyard"})
    @Nullable
    Path data;

    ServerFinder finder(Invocation invocation) {
        return new ServerFinder(invocation.installation().command(), Optional.ofNullable(data), invocation.settings());
    }
}
