package io.mailyard.imap.message;

import io.mailyard.mime.PartHeader;
import java.util.List;

/**
 * A message or a body part.
 *
 * @param type what it is served as, which is not the declared type where the content belies that
 * @param children at least one for a multipart, exactly one for a message/rfc822, else none
 */
record Part(RawHeader head, PartHeader declared, String type, List<Part> children, MailOffset end) {
    boolean isMultipart() {
        return type.startsWith("multipart/");
    }

    boolean isMessage() {
        return type.equals(PartHeader.MAIL);
    }

    /** The message inside a message/rfc822. */
    Part enclosed() {
        return children.get(0);
    }

    /** RFC 3501 §6.4.5: a message that is no multipart has one part, its body. */
    List<Part> partsAsMessage() {
        return isMultipart() ? children : List.of(this);
    }

    /** The parts whose numbers extend this part's. */
    List<Part> subparts() {
        return isMessage() ? enclosed().partsAsMessage() : children;
    }

    long size() {
        return end.offset() - head.end().offset();
    }

    long lines() {
        return end.linesSince(head.end());
    }

    /** The first charset declared here or below, or "": the best guess for raw 8-bit text in the header. */
    String charset() {
        String charset = declared.charset();
        for (int i = 0; charset.isEmpty() && i < children.size(); i++) {
            charset = children.get(i).charset();
        }
        return charset;
    }
}
