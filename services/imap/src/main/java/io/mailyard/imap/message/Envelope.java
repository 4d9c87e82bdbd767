package io.mailyard.imap.message;

import static io.mailyard.imap.message.WireStrings.NIL;
import static io.mailyard.imap.message.WireStrings.encoded;
import static io.mailyard.imap.message.WireStrings.list;
import static io.mailyard.imap.message.WireStrings.structured;
import static io.mailyard.imap.message.WireStrings.unstructured;

import io.mailyard.mime.AddressField;
import io.mailyard.mime.AddressField.Group;
import io.mailyard.mime.AddressField.Mailbox;
import io.mailyard.mime.HeaderBlock;
import java.util.List;

/** Writes the {@code envelope} of RFC 3501 §7.4.2. */
final class Envelope {
    private static final String GROUP_END = "(NIL NIL NIL NIL)";

    private final HeaderBlock block;
    private final String charset;

    private Envelope(Part message) {
        block = message.head().block();
        charset = message.charset();
    }

    static String of(Part message) {
        return new Envelope(message).write();
    }

    private String write() {
        String from = addresses("From", NIL);
        return list(List.of(
                structured(block.first("Date")),
                subject(),
                from,
                addresses("Sender", from),
                addresses("Reply-To", from),
                addresses("To", NIL),
                addresses("Cc", NIL),
                addresses("Bcc", NIL),
                structured(block.first("In-Reply-To")),
                structured(block.first("Message-ID"))));
    }

    /** An empty subject differs from an absent one. */
    private String subject() {
        boolean present = block.fields().stream().anyMatch(field -> field.name().equalsIgnoreCase("Subject"));
        return present ? unstructured(block.first("Subject"), charset) : NIL;
    }

    private String addresses(String name, String fallback) {
        AddressField field = AddressField.of(block, name, charset);
        List<Mailbox> mailboxes = field.mailboxes();
        StringBuilder written = new StringBuilder();
        int next = 0;
        for (Group group : field.groups()) {
            mailboxes.subList(next, group.from()).forEach(mailbox -> written.append(EnvelopeAddress.of(mailbox)));
            written.append(list(List.of(NIL, NIL, encoded(group.name()), NIL)));
            mailboxes.subList(group.from(), group.to()).forEach(mailbox -> written.append(EnvelopeAddress.of(mailbox)));
            written.append(GROUP_END);
            next = group.to();
        }
        mailboxes.subList(next, mailboxes.size()).forEach(mailbox -> written.append(EnvelopeAddress.of(mailbox)));
        return written.isEmpty() ? fallback : "(" + written + ")";
    }
}
