package io.mailyard.gateway.core;

import com.google.protobuf.ByteString;
import io.mailyard.gateway.input.Params;
import io.mailyard.platform.Refusal;
import io.mailyard.proto.mailbox.DraftAttachment;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the fields that the APIs' sends have in common. */
public final class DraftFields {
    /** A comma or semicolon that follows an address, and so is not part of a name. */
    private static final Pattern BETWEEN_ADDRESSES = Pattern.compile("(@[^\\s,;<>\"]{1,255}>?)\\s*[,;]");

    private DraftFields() {}

    /** One string may hold several, as people paste them from a mail client. */
    public static List<String> recipients(String field, @Nullable List<@Nullable String> given) {
        return given == null
                ? List.of()
                : given.stream()
                        .flatMap(text -> Stream.of(BETWEEN_ADDRESSES
                                .matcher(Params.required(field + "[]", text))
                                .replaceAll("$1\0")
                                .split("\0", -1)))
                        .filter(one -> !one.isBlank())
                        .toList();
    }

    /** The data is base64 in either alphabet, wrapped or not, padded or not, or a data: URL. */
    public static DraftAttachment attachment(
            @Nullable String filename, @Nullable String contentType, @Nullable String data) {
        String base64 = Params.required("attachments[].data", data)
                .replaceFirst("^data:[^,]{0,200};base64,", "")
                .replaceAll("\\s", "")
                .replace('-', '+')
                .replace('_', '/');
        try {
            return DraftAttachment.newBuilder()
                    .setFilename(Params.text(filename))
                    .setContentType(Params.text(contentType))
                    .setData(ByteString.copyFrom(Base64.getDecoder().decode(base64)))
                    .build();
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("An attachment's data is not base64.");
        }
    }
}
