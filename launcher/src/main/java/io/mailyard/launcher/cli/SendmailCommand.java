package io.mailyard.launcher.cli;

import io.mailyard.launcher.client.Api;
import io.mailyard.launcher.control.RunningServer;
import io.mailyard.launcher.failure.UsageException;
import io.mailyard.launcher.sendmail.Sendmail;
import io.mailyard.launcher.sendmail.SmtpPipe;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sendmail",
        abbreviateSynopsis = true,
        description = {
            "Deliver a mail from the standard input, as sendmail does for PHP, cron and git.",
            "The exit status is 0 only if Mailyard took the mail for every recipient; otherwise it took it for none.",
            "A link named sendmail that points to mailyard runs this command."
        },
        footer = {"", "Sendmail's other usual options, such as -oem, -B and -N, are accepted and have no effect."})
final class SendmailCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Parameters(paramLabel = "RECIPIENT", description = "An address. A name without @ gets the disposable domain.")
    List<String> recipients = new ArrayList<>();

    @Option(names = "-t", description = "Also send to the addresses in the To, Cc and Bcc headers.")
    boolean headerRecipients;

    @Option(
            names = "-i",
            description = "Read to the end of the input. Without it, a line with only a dot ends the mail.")
    boolean ignoreDots;

    @Option(
            names = {"-f", "-r"},
            paramLabel = "SENDER",
            description = "The envelope's sender. Default: the address in the From header.")
    @Nullable
    String sender;

    @Option(names = "-F", paramLabel = "NAME", description = "The sender's name, for a mail without a From header.")
    @Nullable
    String senderName;

    @Option(names = "-b", paramLabel = "MODE", description = "With -bs, speak SMTP on the standard input and output.")
    String mode = "m";

    @Option(names = "-o", hidden = true)
    List<String> settings = new ArrayList<>();

    @Option(
            names = {"-A", "-B", "-L", "-N", "-O", "-R", "-V", "-X", "-h"},
            hidden = true)
    List<String> ignoredValues = new ArrayList<>();

    @Option(
            names = {"-G", "-U", "-m", "-n", "-v"},
            hidden = true)
    boolean ignoredFlag;

    @Mixin
    DataOption data = new DataOption();

    SendmailCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (mode.equals("s")) {
            SmtpPipe.connect(data.finder(invocation).running().smtp(), invocation.in(), invocation.out());
            return 0;
        }
        Sendmail.Request request = request();
        RunningServer server = data.finder(invocation).running();
        new Sendmail(server.smtp(), new Api(server.http(), server.adminToken())::defaultDomain)
                .send(request, invocation.in());
        return 0;
    }

    Sendmail.Request request() {
        if (!mode.equals("m")) {
            throw new UsageException("Only the modes -bm and -bs are supported, not -b" + mode);
        }
        if (recipients.isEmpty() && !headerRecipients) {
            throw new UsageException("Name a recipient, or pass -t to take them from the mail's header");
        }
        return new Sendmail.Request(
                recipients, headerRecipients, ignoreDots || settings.contains("i"), sender, senderName);
    }
}
