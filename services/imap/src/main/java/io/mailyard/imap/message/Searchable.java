package io.mailyard.imap.message;

import io.mailyard.mime.Header;
import io.mailyard.mime.MailParser;
import io.mailyard.mime.ParsedMail;
import io.mailyard.mime.search.SearchFolding;
import io.mailyard.mime.search.SearchedText;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A mail as SEARCH sees it (RFC 3501 §6.4.4): decoded, and matched by substring in any case and with any accents. */
public final class Searchable {
    private final List<Header> headers;
    private final String body;
    private final String fileNames;

    private Searchable(ParsedMail mail) {
        headers = mail.headers();
        body = fold(SearchedText.of(mail.text(), mail.html()));
        fileNames = fold(mail.attachments().stream()
                .map(io.mailyard.mime.Attachment::filename)
                .collect(Collectors.joining("\n")));
    }

    /**
     * Parses the mail once.
     *
     * @throws IOException only when the source fails, never because of what the mail holds
     */
    public static Searchable read(MailSource source) throws IOException {
        try (InputStream raw = source.open()) {
            return new Searchable(MailParser.parse(raw));
        }
    }

    /** The empty text matches whenever the mail has the field. */
    public boolean headerContains(String name, String text) {
        String wanted = fold(text);
        return headers.stream()
                .anyMatch(header -> header.name().equalsIgnoreCase(name)
                        && fold(header.value()).contains(wanted));
    }

    /** Looks in the plain text and in what the HTML shows, and not in attachments. */
    public boolean bodyContains(String text) {
        return body.contains(fold(text));
    }

    public boolean textContains(String text) {
        String wanted = fold(text);
        return body.contains(wanted)
                || fileNames.contains(wanted)
                || headers.stream()
                        .anyMatch(header ->
                                fold(header.name() + ": " + header.value()).contains(wanted));
    }

    /** The day that the Date field names, whatever its time and zone. */
    public Optional<LocalDate> sentDate() {
        return headers.stream()
                .filter(header -> header.name().equalsIgnoreCase("Date"))
                .findFirst()
                .flatMap(header -> SentDate.parse(header.value()));
    }

    private static String fold(String text) {
        return SearchFolding.fold(text);
    }
}
