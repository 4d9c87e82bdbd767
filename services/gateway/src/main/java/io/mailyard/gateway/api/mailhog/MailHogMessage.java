package io.mailyard.gateway.api.mailhog;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.mailyard.gateway.core.caught.CaughtMails;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.CaughtDetails;
import io.mailyard.proto.mailbox.CaughtMail;
import io.mailyard.proto.mailbox.CaughtTerm;
import io.mailyard.wire.PascalCase;
import io.mailyard.wire.Wire;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

@PascalCase
public record MailHogMessage(
        @JsonProperty("ID") String id,
        Path from,
        List<Path> to,
        MailHogContent content,
        String created,
        @JsonProperty("MIME") MailHogContent.@Nullable Mime mime,
        Source raw) {
    /** An address of the envelope. */
    @PascalCase
    public record Path(@Nullable List<String> relays, String mailbox, String domain, String params) {
        static Path of(String address) {
            int at = address.lastIndexOf('@');
            return new Path(
                    null, at < 0 ? address : address.substring(0, at), at < 0 ? "" : address.substring(at + 1), "");
        }
    }

    /** The data is the mail as its sender wrote it. */
    @PascalCase
    public record Source(String from, List<String> to, String data, String helo) {}

    private static final String ID_END = "@mailyard";

    static MailHogMessage read(CaughtMail mail, InputStream source) throws IOException {
        byte[] bytes = source.readAllBytes();
        CaughtDetails details = mail.getDetails();
        MailHogContent content = MailHogContent.of(withoutLastBreak(new String(bytes, UTF_8)));
        String data = new String(bytes, details.getAddedBytes(), bytes.length - details.getAddedBytes(), UTF_8);
        return new MailHogMessage(
                mail.getId() + ID_END,
                Path.of(mail.getEnvelopeFrom()),
                details.getEnvelopeToList().stream().map(Path::of).toList(),
                content,
                Wire.time(Times.ofPosition(mail.getEmail().getPosition())),
                content.split(),
                new Source(
                        mail.getEnvelopeFrom(),
                        details.getEnvelopeToList(),
                        withoutLastBreak(data),
                        details.getHelo()));
    }

    /** What is no id names no mail. */
    static List<CaughtTerm> withId(String id) {
        return CaughtMails.withIds(Ids.parse(id.replace(ID_END, "")).stream());
    }

    // MailHog takes the line break before SMTP's final dot as part of that dot.
    private static String withoutLastBreak(String text) {
        return text.endsWith("\r\n") && !text.endsWith("\r\n\r\n") ? text.substring(0, text.length() - 2) : text;
    }
}
