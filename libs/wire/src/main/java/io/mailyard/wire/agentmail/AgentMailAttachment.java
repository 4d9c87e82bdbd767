package io.mailyard.wire.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.wire.Wire;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An attachment as AgentMail's API shows it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record AgentMailAttachment(
        String attachmentId,
        @Nullable String filename,
        long size,
        String contentType,
        String contentDisposition,
        @Nullable String contentId) {
    /** What an attachment's id is made of, so that it is unique in a thread too. */
    public record Id(String emailId, int index) {
        private static final Pattern FORM = Pattern.compile("([\\p{XDigit}-]{36})\\.(\\d{1,9})");

        public static Id parse(String text) {
            Matcher parts = FORM.matcher(text.strip());
            if (!parts.matches()) {
                throw Ids.unknown("attachment");
            }
            return new Id(parts.group(1).toLowerCase(Locale.ROOT), Integer.parseInt(parts.group(2)));
        }
    }

    public static AgentMailAttachment of(Id id, Attachment file) {
        return new AgentMailAttachment(
                id.emailId() + "." + id.index(),
                Wire.textOrNull(file.getFilename()),
                file.getSize(),
                file.getContentType(),
                file.getInline() ? "inline" : "attachment",
                Wire.textOrNull(file.getContentId()));
    }

    public static AgentMailAttachment of(DraftAttachment file) {
        return new AgentMailAttachment(
                file.getId(),
                Wire.textOrNull(file.getFilename()),
                file.getSize(),
                file.getContentType(),
                file.getContentId().isEmpty() ? "attachment" : "inline",
                Wire.textOrNull(file.getContentId()));
    }
}
