package io.mailyard.launcher;

import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.service.Instance;
import io.mailyard.launcher.service.Layout;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the user sees once mail can flow: where Mailyard listens, and a round trip to paste into a shell. */
final class Banner {

    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w.-]+");

    private static final String TEXT = """

            Mailyard is ready. Ctrl-C stops it.
              HTTP  {http}
              SMTP  {smtp}
              IMAP  {imap}
              Data  {data}

            {dashboard}

            Make an address, send it a mail, and wait for that mail:

              TOKEN={token}
              ADDRESS=$(curl -sS -X POST "{http}/v1/inbox" -H "x-api-token: $TOKEN" |
                sed 's/.*"address": *"\\([^"]*\\)".*/\\1/')
              printf 'Subject: Hello\\r\\n\\r\\nIt works.\\r\\n' |
                curl -sS "smtp://{smtp}" --mail-from me@example.com --mail-rcpt "$ADDRESS" -T -
              curl -sS "{http}/v1/inbox/$ADDRESS?since=0" -H "x-api-token: $TOKEN"
            """;

    private Banner() {}

    static String of(BindAddress bind, List<Instance> instances, String token, Path data, Optional<String> signInLink) {
        Map<Port, Integer> ports = Layout.publicPorts(instances);
        String http = httpUrl(bind, instances);
        String dashboard = signInLink
                .map(link -> "Open the dashboard as the operator. The link works once, within an hour:\n\n  " + link)
                .orElse("Open the dashboard:\n\n  " + http + "/");
        return TEXT.replace("{http}", http)
                .replace("{smtp}", bind.authority(Port.SMTP.in(ports)))
                .replace("{imap}", imap(bind, ports))
                .replace("{dashboard}", dashboard)
                .replace("{data}", data.toString())
                .replace("{token}", shellWord(token));
    }

    static String httpUrl(BindAddress bind, List<Instance> instances) {
        return "http://" + bind.authority(Port.HTTP.in(Layout.publicPorts(instances)));
    }

    private static String imap(BindAddress bind, Map<Port, Integer> ports) {
        String plain = bind.authority(Port.IMAP.in(ports));
        return ports.containsKey(Port.IMAPS) ? plain + ", and TLS on " + bind.authority(Port.IMAPS.in(ports)) : plain;
    }

    private static String shellWord(String text) {
        return PLAIN_WORD.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
