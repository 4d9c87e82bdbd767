package io.mailyard.gateway.api.mailhog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.mailyard.mime.HeaderBlock;
import io.mailyard.mime.PartHeader;
import io.mailyard.wire.PascalCase;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mail or a part as MailHog shows it. Nothing is decoded, since its clients decode for themselves. */
@PascalCase
public record MailHogContent(
        Map<String, List<String>> headers,
        String body,
        int size,
        @JsonProperty("MIME") @Nullable Mime mime) {
    @PascalCase
    public record Mime(List<MailHogContent> parts) {}

    /** Each level holds another copy of its text. */
    private static final int MOST_LEVELS = 8;

    private static final int MOST_PARTS = 1_000;
    private static final Pattern END_OF_HEADER = Pattern.compile("(?:\\A|\r?\n)\r?\n");
    private static final Pattern FIELD = Pattern.compile("([!-9;-~]++):[ \t]*+(.*+)", Pattern.DOTALL);

    /** Without its parts. Text that does not begin with a header is all body. */
    static MailHogContent of(String text) {
        Map<String, List<String>> headers = new TreeMap<>();
        Matcher end = END_OF_HEADER.matcher(text);
        boolean hasHeader = end.find();
        if (hasHeader) {
            text.substring(0, end.start())
                    .replaceAll("\r?\n(?=[ \t])", "")
                    .lines()
                    .map(FIELD::matcher)
                    .filter(Matcher::matches)
                    .forEach(field -> headers.computeIfAbsent(field.group(1), name -> new ArrayList<>())
                            .add(field.group(2)));
        }
        return new MailHogContent(
                headers, hasHeader ? text.substring(end.end()) : text, text.getBytes(UTF_8).length, null);
    }

    /** Null unless it is a multipart. As in MailHog, a preamble and the closing {@code --} count as parts. */
    @Nullable
    Mime split() {
        return split(1);
    }

    PartHeader partHeader() {
        return PartHeader.of(
                new HeaderBlock(headers.entrySet().stream()
                        .map(field -> new HeaderBlock.Field(
                                field.getKey(),
                                new String(field.getValue().get(0).getBytes(UTF_8), ISO_8859_1)))
                        .toList()),
                PartHeader.PLAIN);
    }

    private @Nullable Mime split(int level) {
        PartHeader header = partHeader();
        String boundary = header.parameters().text("boundary", "");
        if (!header.isMultipart() || boundary.isEmpty() || level > MOST_LEVELS) {
            return null;
        }
        // The lookahead keeps one boundary from cutting at a longer one that begins with it.
        return new Mime(Stream.of(body.split("(?m)^--" + Pattern.quote(boundary) + "(?=(?:--)?[ \t]*$)", MOST_PARTS))
                .filter(piece -> !piece.isEmpty())
                .map(piece -> of(piece.replaceFirst("\\A[ \t]*\r?\n", "").replaceFirst("\r?\n\\z", "")))
                .map(part -> new MailHogContent(part.headers, part.body, part.size, part.split(level + 1)))
                .toList());
    }
}
