package io.mailyard.launcher.sendmail;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.launcher.failure.LaunchException;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Completes a mail as sendmail does, works out its envelope, and delivers it by SMTP. */
public final class Sendmail {
    private static final String HOST = "localhost";

    /** What the command line asks for. */
    public record Request(
            List<String> recipients,
            boolean headerRecipients,
            boolean ignoreDots,
            @Nullable String sender,
            @Nullable String senderName) {}

    /** Gives the domain for a recipient that has none, such as cron's {@code root}. */
    @FunctionalInterface
    public interface DefaultDomain {
        String get() throws InterruptedException;
    }

    private final InetSocketAddress server;
    private final DefaultDomain defaultDomain;

    public Sendmail(InetSocketAddress server, DefaultDomain defaultDomain) {
        this.server = server;
        this.defaultDomain = defaultDomain;
    }

    public void send(Request request, InputStream input) throws IOException, InterruptedException {
        try (BufferedInputStream mail = Spool.of(input, request.ignoreDots())) {
            MailHeader header = MailHeader.read(mail);
            List<String> recipients = recipients(request, header);
            String sender = sender(request, header);
            header.remove("Bcc", "Resent-Bcc");
            header.addIfAbsent("From", from(sender, request.senderName()));
            header.addIfAbsent(
                    "Date",
                    DateTimeFormatter.RFC_1123_DATE_TIME
                            .format(ZonedDateTime.now(ZoneId.systemDefault()))
                            .replace("GMT", "+0000"));
            header.addIfAbsent("Message-ID", "<" + UUID.randomUUID() + "@" + HOST + ">");
            SmtpClient.send(server, sender, recipients, header.bytes(), mail);
        }
    }

    private List<String> recipients(Request request, MailHeader header) throws InterruptedException {
        List<String> lists = new ArrayList<>(request.recipients());
        if (request.headerRecipients()) {
            // RFC 5322 section 3.6.6: a resent mail is for its new recipients only.
            List<String> resent = header.values("Resent-To", "Resent-Cc", "Resent-Bcc");
            lists.addAll(resent.isEmpty() ? header.values("To", "Cc", "Bcc") : resent);
        }
        Map<String, String> recipients = new LinkedHashMap<>();
        for (String list : lists) {
            for (String address : addresses(list)) {
                String whole = address.contains("@") ? address : address + "@" + defaultDomain.get();
                recipients.putIfAbsent(whole.toLowerCase(Locale.ROOT), whole);
            }
        }
        if (recipients.isEmpty()) {
            throw new LaunchException("The mail was not sent: no recipient is named, on the command line or in a To, Cc"
                    + " or Bcc header.");
        }
        return List.copyOf(recipients.values());
    }

    /** Empty for a bounce, which {@code -f '<>'} asks for. */
    private static String sender(Request request, MailHeader header) {
        String given = request.sender();
        if (given != null) {
            return addresses(given.replace("<>", "")).stream()
                    .findFirst()
                    .map(Sendmail::withDomain)
                    .orElse("");
        }
        try {
            return header.values("From").stream()
                    .flatMap(from -> addresses(from).stream())
                    .findFirst()
                    .map(Sendmail::withDomain)
                    .orElseGet(Sendmail::user);
        } catch (LaunchException e) {
            // A test of a program that writes a broken From header needs to see that mail.
            return user();
        }
    }

    private static String from(String sender, @Nullable String name) throws IOException {
        String oneLine = name == null ? null : name.replaceAll("\\p{Cntrl}", " ");
        return new InternetAddress(sender.isEmpty() ? user() : sender, oneLine, UTF_8.name()).toString();
    }

    private static String user() {
        String name = System.getProperty("user.name");
        return withDomain(name.matches("[\\w.-]+") ? name : "nobody");
    }

    private static String withDomain(String sender) {
        return sender.contains("@") ? sender : sender + "@" + HOST;
    }

    /** The bare addresses of a list, with those in its groups. */
    private static List<String> addresses(String list) {
        try {
            List<String> addresses = new ArrayList<>();
            for (InternetAddress entry : InternetAddress.parseHeader(list, true)) {
                Stream.of(entry.isGroup() ? entry.getGroup(false) : new InternetAddress[] {entry})
                        .map(member -> member.getAddress().strip())
                        .filter(address -> !address.isEmpty())
                        .forEach(addresses::add);
            }
            // Such an address would end the SMTP command that carries it, or add to it.
            if (addresses.stream().anyMatch(address -> address.matches("(?s).*\\p{Cntrl}.*|[^\"]*[\\s<>][^\"]*"))) {
                throw new AddressException(list);
            }
            return addresses;
        } catch (AddressException e) {
            throw new LaunchException(
                    "The mail was not sent: '" + list.replaceAll("\\p{Cntrl}", "?") + "' is not a list of addresses.",
                    e);
        }
    }
}
