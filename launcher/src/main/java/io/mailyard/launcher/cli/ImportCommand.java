package io.mailyard.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.launcher.client.ApiFinder;
import io.mailyard.launcher.client.FileTransfers;
import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.failure.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = {
            "Bring the mail of mbox or .eml files into an inbox.",
            "Repeating it adds nothing twice. The exit status is 1 if a mail or a file was not taken.",
            "Set MAILYARD_URL and MAILYARD_TOKEN to use a Mailyard on another machine, or another account."
        })
final class ImportCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Parameters(index = "0", paramLabel = "ADDRESS", description = "The inbox.")
    String address = "";

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "An mbox, or one mail as .eml.")
    List<Path> files = new ArrayList<>();

    @Mixin
    DataOption data = new DataOption();

    ImportCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        String inbox = Values.address(address);
        for (Path file : files) {
            if (!Files.isReadable(file) || Files.isDirectory(file)) {
                throw new LaunchException(file
                        + (Files.isDirectory(file)
                                ? " is a folder. Name the files in it."
                                : " is missing, or cannot be read."));
            }
        }
        FileTransfers transfers = ApiFinder.find(data.finder(invocation)).transfers();
        transfers.checkInbox(inbox);
        boolean whole = true;
        for (Path file : files) {
            try {
                JsonNode result = transfers.importFile(
                        inbox,
                        file,
                        new Progress(invocation.err(), "Importing " + file, bytes -> (bytes >> 10) + " KiB"));
                report(file, result);
                whole &= result.path("failed").isEmpty();
            } catch (RefusedException refused) {
                invocation.err().println(file + ": " + refused.getMessage());
                whole = false;
            }
        }
        return whole ? 0 : 1;
    }

    private void report(Path file, JsonNode result) {
        for (JsonNode failure : result.path("failed")) {
            // The Message-ID is printed as JSON, so that its sender cannot steer the terminal.
            JsonNode id = failure.path("message_id");
            invocation
                    .err()
                    .println(file + ": mail " + failure.path("number") + (id.isTextual() ? " " + id : "")
                            + " was not taken. " + failure.path("reason").asText());
        }
        long skipped = result.path("skipped").asLong();
        invocation
                .out()
                .println(file + ": " + result.path("imported") + " imported, " + result.path("duplicates")
                        + " there already, " + (skipped > 0 ? skipped + " deleted in their mail program, " : "")
                        + result.path("failed").size() + " not taken.");
    }
}
