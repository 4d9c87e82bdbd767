package io.mailyard.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.launcher.client.Api;
import io.mailyard.launcher.client.ApiFinder;
import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.failure.UsageException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "wait",
        abbreviateSynopsis = true,
        description = {
            "Wait for a mail, and print it as JSON or only its code or link.",
            "It takes the oldest mail that matches, so the mail may arrive before the command starts.",
            "The exit status is 1 if no mail comes in time, or if --code or --link finds none in it.",
            "Set MAILYARD_URL and MAILYARD_TOKEN to use a Mailyard on another machine."
        })
final class WaitCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Parameters(paramLabel = "ADDRESS", description = "The address that the mail is sent to.")
    String address = "";

    @Option(names = "--from", paramLabel = "TEXT", description = "Only mail whose sender contains this, in any case.")
    @Nullable
    String from;

    @Option(
            names = "--subject",
            paramLabel = "TEXT",
            description = "Only mail whose subject contains this, in any case.")
    @Nullable
    String subject;

    @Option(
            names = "--skip",
            paramLabel = "N",
            converter = Values.Skip.class,
            description = "Pass over the first N mails that match. For a second mail, N is 1.")
    int skip;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description = "How long to wait, such as 5s or 2m. With 0 it looks once. Default: 60s.")
    Duration timeout = Duration.ofSeconds(60);

    @Option(names = "--code", description = "Print only the mail's code.")
    boolean code;

    @Option(names = "--link", description = "Print only the link that the mail asks its reader to open.")
    boolean link;

    @Mixin
    DataOption data = new DataOption();

    WaitCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (code && link) {
            throw new UsageException("Give --code or --link, not both");
        }
        String inbox = Values.address(address);
        JsonNode email = ApiFinder.find(data.finder(invocation))
                .awaitEmail(inbox, new Api.Filter(from, subject, skip), timeout)
                .orElseThrow(this::noMail);
        invocation
                .out()
                .println(
                        code
                                ? only("code", email.path("codes").path(0), email)
                                : link ? only("link", email.at("/action_link/url"), email) : email.toString());
        return 0;
    }

    private LaunchException noMail() {
        String mail = (skip > 0 ? "further " : "") + (from == null && subject == null ? "mail" : "matching mail");
        String seconds =
                BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString();
        return new LaunchException("No " + mail + " came to " + address.strip() + " in " + seconds + "s.");
    }

    private static String only(String what, JsonNode value, JsonNode email) {
        if (!value.isTextual()) {
            // The subject is printed as JSON, so that its sender cannot steer the terminal.
            throw new LaunchException("The mail with the subject " + email.path("subject") + " has no " + what
                    + ". Choose another with --subject, --from or --skip, or leave out --" + what + " to read it.");
        }
        return value.asText();
    }
}
