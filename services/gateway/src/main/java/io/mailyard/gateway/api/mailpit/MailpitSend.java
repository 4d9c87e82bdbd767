package io.mailyard.gateway.api.mailpit;

import io.mailyard.gateway.input.Params;
import io.mailyard.mime.Header;
import io.mailyard.mime.NamedAddress;
import io.mailyard.mime.PartHeader;
import io.mailyard.mime.compose.NewMail;
import io.mailyard.model.Refusal;
import io.mailyard.wire.PascalCase;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The body of Mailpit's send, which stores a mail as if it had been caught. */
@PascalCase
public record MailpitSend(
        @Nullable Person from,
        @Nullable List<@Nullable Person> to,
        @Nullable List<@Nullable Person> cc,
        @Nullable List<@Nullable String> bcc,
        @Nullable List<@Nullable Person> replyTo,
        @Nullable String subject,
        @Nullable String text,
        @Nullable String html,
        @Nullable List<@Nullable String> tags,
        @Nullable Map<String, @Nullable String> headers,
        @Nullable List<@Nullable File> attachments) {
    @PascalCase
    public record Person(@Nullable String email, @Nullable String name) {}

    @PascalCase
    public record File(
            @Nullable ByteBuffer content,
            @Nullable String filename,
            @Nullable String contentType,
            @Nullable String contentId) {}

    private static final Pattern OWN_HEADERS = Pattern.compile(
            "(?i)from|to|cc|bcc|reply-to|subject|date|return-path|mime-version|content-type|content-transfer-encoding");

    String sender() {
        return address("From", from).email();
    }

    List<String> recipients() {
        List<String> all = Stream.concat(
                        Stream.concat(addresses("To", to).stream(), addresses("Cc", cc).stream())
                                .map(NamedAddress::email),
                        Params.texts("Bcc", bcc).stream().map(email -> checked("Bcc", email)))
                .distinct()
                .toList();
        if (all.isEmpty()) {
            throw Refusal.invalid("A mail needs a recipient in To, Cc or Bcc.");
        }
        return all;
    }

    /** It has a Message-ID only if the headers give one. */
    NewMail toMail() {
        List<Header> more = new ArrayList<>();
        Objects.<Map<String, @Nullable String>>requireNonNullElse(headers, Map.of())
                .forEach((name, value) -> {
                    if (!name.matches("[!-9;-~]{1,200}")
                            || OWN_HEADERS.matcher(name).matches()) {
                        throw Refusal.invalid("Headers cannot set " + name + ".");
                    }
                    more.add(new Header(name, Params.text(value)));
                });
        List<String> allTags = Stream.concat(
                        more.stream().filter(MailpitSend::isTags).map(Header::value),
                        Params.texts("Tags", tags).stream())
                .toList();
        more.removeIf(MailpitSend::isTags);
        if (!allTags.isEmpty()) {
            more.add(new Header("X-Tags", String.join(", ", allTags)));
        }
        return new NewMail(
                address("From", from),
                addresses("To", to),
                addresses("Cc", cc),
                Params.text(subject),
                Objects.toString(text, ""),
                Objects.toString(html, ""),
                attachments == null
                        ? List.of()
                        : attachments.stream()
                                .map(file -> file(Params.required("Attachments[]", file)))
                                .toList(),
                "",
                Instant.now(),
                new NewMail.Context(addresses("ReplyTo", replyTo), "", List.of(), false, more));
    }

    private static boolean isTags(Header header) {
        return header.name().equalsIgnoreCase("X-Tags");
    }

    private static NewMail.File file(File file) {
        String name = Params.required("Attachments[].Filename", file.filename());
        String type = Params.text(file.contentType()).isEmpty()
                ? Objects.requireNonNullElse(URLConnection.guessContentTypeFromName(name), PartHeader.BINARY)
                : Params.text(file.contentType());
        if (!type.matches("(?i)(?!multipart/)[\\w.+-]+/[\\w.+-]+(;[ -~]{1,200})?")) {
            throw Refusal.invalid("ContentType must be a type such as image/png.");
        }
        return new NewMail.File(
                name,
                type,
                Params.required("Attachments[].Content", file.content()),
                Params.text(file.contentId()).replaceAll("^<|>$", ""));
    }

    private static List<NamedAddress> addresses(String field, @Nullable List<@Nullable Person> people) {
        return people == null
                ? List.of()
                : people.stream().map(person -> address(field, person)).toList();
    }

    private static NamedAddress address(String field, @Nullable Person given) {
        Person person = Params.required(field, given);
        return new NamedAddress(checked(field, Params.text(person.email())), Params.text(person.name()));
    }

    // In its own case, which tests compare.
    private static String checked(String field, String email) {
        if (!email.matches("[^\\s\\p{Cc}\"(),:;<>@\\[\\]\\\\]{1,254}@[^\\s\\p{Cc}\"(),:;<>@\\[\\]\\\\]{1,253}")) {
            throw Refusal.invalid(field + " needs an address of the form name@domain.");
        }
        return email;
    }
}
