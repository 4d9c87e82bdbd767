package io.mailyard.launcher.up;

import io.mailyard.launcher.control.CommandHints;
import io.mailyard.launcher.control.RunningServer;
import java.util.Optional;

/** What the user sees once mail can flow: where Mailyard listens, and a round trip to paste into a shell. */
final class Banner {

    private static final String TEXT = """

            Mailyard is ready. %s
            %s

            %s

            Make an address, send it a mail, and read its code:

              ADDRESS=$(%s)
              printf 'Subject: Welcome\\n\\nYour code is 482913.\\n' | %s "$ADDRESS"
              %s "$ADDRESS" --code

            The operator's token, for the API:

              TOKEN=%s
            """;

    private Banner() {}

    static String of(RunningServer server, CommandHints hints, boolean detached, Optional<String> signInLink) {
        return TEXT.formatted(
                detached ? "Stop it with: " + hints.of("stop") : "Ctrl-C stops it.",
                server.describe(),
                signInLink
                        .map(link ->
                                "Open the dashboard as the operator. The link works once, within an hour:\n\n  " + link)
                        .orElse("Open the dashboard:\n\n  " + server.http() + "/"),
                hints.of("inbox"),
                hints.of("sendmail"),
                hints.of("wait"),
                CommandHints.shellWord(server.adminToken()));
    }
}
