package io.mailyard.gateway.core;

import com.google.protobuf.ByteString;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mail.Header;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.StoredAttachment;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the fields that the APIs' sends have in common. */
public final class DraftFields {
    private static final Pattern DATA_URL = Pattern.compile("^data:([^,]{0,200});base64,");

    private DraftFields() {}

    public static Draft.Builder draft(
            @Nullable List<@Nullable String> to,
            @Nullable List<@Nullable String> cc,
            @Nullable List<@Nullable String> bcc,
            @Nullable String subject,
            @Nullable String text,
            @Nullable String html) {
        return Draft.newBuilder()
                .addAllTo(recipients("to", to))
                .addAllCc(recipients("cc", cc))
                .addAllBcc(recipients("bcc", bcc))
                .setSubject(Objects.toString(subject, ""))
                .setText(Objects.toString(text, ""))
                .setHtml(Objects.toString(html, ""));
    }

    /** Or a misspelt field would send an empty mail. */
    public static void checkReply(@Nullable String text, @Nullable String html, @Nullable List<?> attachments) {
        if (text == null && html == null && attachments == null) {
            throw Refusal.invalid("A reply needs text, html or attachments.");
        }
    }

    /** One string may hold several, as people paste them from a mail client. */
    public static List<String> recipients(String field, @Nullable List<@Nullable String> given) {
        return given == null
                ? List.of()
                : given.stream()
                        .flatMap(text -> split(Params.required(field + "[]", text)).stream())
                        .map(String::strip)
                        .filter(one -> !one.isEmpty())
                        .toList();
    }

    public static List<Header> headers(@Nullable Map<String, @Nullable String> given) {
        return given == null
                ? List.of()
                : given.entrySet().stream()
                        .map(header -> Header.newBuilder()
                                .setName(header.getKey())
                                .setValue(Params.required("headers." + header.getKey(), header.getValue()))
                                .build())
                        .toList();
    }

    /** Empty for a list that is absent. */
    public static <T> List<DraftAttachment> attachments(
            @Nullable List<@Nullable T> files, Function<T, DraftAttachment> read) {
        return files == null
                ? List.of()
                : files.stream()
                        .map(file -> read.apply(Params.required("attachments[]", file)))
                        .toList();
    }

    public static void refuseOpenTracking(String field, @Nullable Boolean asked) {
        Params.refuse(field, asked, "does not track opens");
    }

    /** A file in base64, of a vendor that also fetches files by their URL. */
    public static DraftAttachment upload(
            @Nullable String filename,
            @Nullable String contentType,
            String field,
            @Nullable String content,
            @Nullable String url,
            String contentId) {
        if (content == null && url != null) {
            throw Refusal.invalid("Mailyard fetches no attachment from a url. Give its " + field + ", in base64.");
        }
        return attachment(filename, contentType, Params.required("attachments[]." + field, content)).toBuilder()
                .setContentId(contentId)
                .build();
    }

    /** A file as {@code /v1} and MCP take it: its data, or an attachment of a stored email. */
    public static DraftAttachment attachment(
            @Nullable String filename,
            @Nullable String contentType,
            @Nullable String data,
            @Nullable String emailId,
            @Nullable Integer index) {
        if (emailId == null) {
            return attachment(filename, contentType, data);
        }
        if (data != null) {
            throw Refusal.invalid("An attachment has data or an email_id, not both.");
        }
        return DraftAttachment.newBuilder()
                .setFilename(Params.text(filename))
                .setContentType(Params.text(contentType))
                .setStored(StoredAttachment.newBuilder()
                        .setEmailId(Params.text(emailId))
                        .setIndex(Params.required("attachments[].index", index)))
                .build();
    }

    /** The data is base64 in either alphabet, wrapped or not, padded or not, or a data: URL. */
    public static DraftAttachment attachment(
            @Nullable String filename, @Nullable String contentType, @Nullable String data) {
        Matcher url = DATA_URL.matcher(Params.required("attachments[].data", data));
        String base64 =
                url.replaceFirst("").replaceAll("\\s", "").replace('-', '+').replace('_', '/');
        try {
            return DraftAttachment.newBuilder()
                    .setFilename(Params.text(filename))
                    .setContentType(
                            Params.text(contentType).isEmpty() && url.lookingAt()
                                    ? url.group(1)
                                    : Params.text(contentType))
                    .setData(ByteString.copyFrom(Base64.getDecoder().decode(base64)))
                    .build();
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("An attachment's data is not base64.");
        }
    }

    // A comma, semicolon or line break separates only outside quotes and after an address, since a name may have one.
    private static List<String> split(String text) {
        List<String> recipients = new ArrayList<>();
        boolean quoted = false;
        boolean addressed = false;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '"' && (i == 0 || text.charAt(i - 1) != '\\');
            addressed |= c == '@' && !quoted;
            if ((c == ',' || c == ';' || c == '\n') && addressed && !quoted) {
                recipients.add(text.substring(start, i));
                start = i + 1;
                addressed = false;
            }
        }
        recipients.add(text.substring(start));
        return recipients;
    }
}
