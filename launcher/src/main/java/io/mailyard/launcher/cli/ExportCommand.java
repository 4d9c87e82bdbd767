package io.mailyard.launcher.cli;

import io.mailyard.launcher.client.ApiFinder;
import io.mailyard.launcher.client.FileTransfers;
import io.mailyard.launcher.failure.LaunchException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = {
            "Save the mail of an inbox as an mbox file.",
            "Set MAILYARD_URL and MAILYARD_TOKEN to use a Mailyard on another machine, or another account."
        })
final class ExportCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Parameters(index = "0", paramLabel = "ADDRESS", description = "The inbox.")
    String address = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "FILE",
            description = "A new file. Default: the standard output.")
    @Nullable
    Path file;

    @Option(names = "--blocked", description = "The mail that contact rules blocked, instead of the rest.")
    boolean blocked;

    @Mixin
    DataOption data = new DataOption();

    ExportCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        String inbox = Values.address(address);
        FileTransfers transfers = ApiFinder.find(data.finder(invocation)).transfers();
        long mails = file == null || file.toString().equals("-")
                ? export(transfers, inbox, invocation.out())
                : save(transfers, inbox, file);
        invocation.err().println("Exported " + mails + (mails == 1 ? " mail." : " mails."));
        return 0;
    }

    // The file gets its name only when it is whole.
    private long save(FileTransfers transfers, String inbox, Path target) throws IOException, InterruptedException {
        if (Files.exists(target)) {
            throw new LaunchException(target + " exists already. Remove it, or choose another name.");
        }
        Path folder = target.toAbsolutePath().getParent();
        if (folder == null || !Files.isWritable(folder)) {
            throw new LaunchException("The folder of " + target + " is missing, or cannot be written to.");
        }
        Path partial = Files.createTempFile(folder, "export", ".part");
        partial.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(partial)) {
            long mails = export(transfers, inbox, out);
            Files.move(partial, target);
            return mails;
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private long export(FileTransfers transfers, String inbox, OutputStream out) throws InterruptedException {
        return transfers.export(
                inbox, blocked, out, new Progress(invocation.err(), "Exporting", mails -> mails + " mails"));
    }
}
