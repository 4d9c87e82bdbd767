package io.mailyard.documents;

import io.mailyard.documents.UnreadableFileException.Cause;
import io.mailyard.mime.ParsedMail;
import java.util.List;

/** An attached mail as a mail program shows it: the main fields, then the text. */
final class AttachedMailText {
    private static final List<String> FIELDS = List.of("From", "To", "Cc", "Date", "Subject");

    private AttachedMailText() {}

    static FileText of(ParsedMail mail) throws UnreadableFileException {
        if (mail.headers().isEmpty() && mail.text().isBlank()) {
            throw new UnreadableFileException(Cause.DAMAGED);
        }
        if (mail.text().isBlank() && mail.parseError().contains("encrypted")) {
            throw new UnreadableFileException(Cause.ENCRYPTED);
        }
        StringBuilder text = new StringBuilder();
        for (String name : FIELDS) {
            mail.headers().stream()
                    .filter(header -> header.name().equalsIgnoreCase(name))
                    .findFirst()
                    .ifPresent(header -> text.append(name + ": " + header.value() + "\n"));
        }
        mail.attachments().forEach(file -> text.append("Attachment: " + file.filename() + "\n"));
        return FileText.of(
                text.append('\n').append(mail.text()), !mail.parseError().isEmpty());
    }
}
