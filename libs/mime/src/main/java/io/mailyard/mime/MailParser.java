package io.mailyard.mime;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads raw mail. */
public final class MailParser {
    private MailParser() {}

    public static ParsedMail parse(InputStream raw) throws IOException {
        return parse(raw, MimeLimits.DEFAULT);
    }

    public static ParsedMail parse(InputStream raw, MimeLimits limits) throws IOException {
        String text = new String(raw.readAllBytes(), StandardCharsets.UTF_8).replace("\0", "");
        return new ParsedMail(
                NamedAddress.ABSENT,
                List.of(),
                List.of(),
                List.of(),
                "",
                text,
                "",
                "",
                List.of(),
                List.of(),
                "",
                "",
                List.of(),
                "The mail was read as one text.");
    }
}
