package io.mailyard.imap.message;

import static io.mailyard.imap.message.WireStrings.NIL;
import static io.mailyard.imap.message.WireStrings.isPrintable;
import static io.mailyard.imap.message.WireStrings.list;
import static io.mailyard.imap.message.WireStrings.string;
import static io.mailyard.imap.message.WireStrings.structured;
import static io.mailyard.imap.message.WireStrings.unstructured;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.mime.HeaderBlock;
import io.mailyard.mime.Parameters;
import io.mailyard.mime.PartHeader;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the {@code body} of RFC 3501 §7.4.2, with or without its extension data. */
final class BodyStructure {
    /** RFC 2045 §5.2. */
    private static final String DEFAULT_PARAMETERS = "(\"charset\" \"us-ascii\")";

    private static final Pattern COMMA = Pattern.compile(",");
    private static final int MAX_LANGUAGES = 32;

    private final Part part;
    private final HeaderBlock block;
    private final PartHeader declared;
    private final boolean extended;

    private BodyStructure(Part part, boolean extended) {
        this.part = part;
        block = part.head().block();
        declared = part.declared();
        this.extended = extended;
    }

    static String of(Part part, boolean extended) {
        return new BodyStructure(part, extended).write();
    }

    private String write() {
        List<String> fields = part.isMultipart() ? multipart() : single();
        if (extended) {
            fields.add(part.isMultipart() ? typeParameters() : structured(block.first("Content-MD5")));
            fields.add(disposition());
            fields.add(languages());
            fields.add(structured(block.first("Content-Location")));
        }
        return list(fields);
    }

    private List<String> multipart() {
        String children =
                part.children().stream().map(child -> of(child, extended)).collect(Collectors.joining());
        return new ArrayList<>(List.of(children, subtype()));
    }

    private List<String> single() {
        String type = part.type().substring(0, part.type().indexOf('/'));
        String description = block.first("Content-Description");
        List<String> fields = new ArrayList<>(List.of(
                string(type),
                subtype(),
                typeParameters(),
                structured(block.first("Content-ID")),
                description.isEmpty() ? NIL : unstructured(description, declared.charset()),
                string(declared.transferEncoding().isEmpty() ? "7bit" : declared.transferEncoding()),
                Long.toString(part.size())));
        if (part.isMessage()) {
            fields.add(Envelope.of(part.enclosed()));
            fields.add(of(part.enclosed(), extended));
        }
        if (part.isMessage() || type.equals("text")) {
            fields.add(Long.toString(part.lines()));
        }
        return fields;
    }

    private String subtype() {
        return string(part.type().substring(part.type().indexOf('/') + 1));
    }

    private String typeParameters() {
        String written = parameters(declared.parameters());
        return written.equals(NIL) && part.type().equals(PartHeader.PLAIN) ? DEFAULT_PARAMETERS : written;
    }

    private String disposition() {
        String parameters = parameters(new Parameters(block.first("Content-Disposition")));
        if (declared.disposition().isEmpty()) {
            // Some senders give a file name and no type, and the name is worth keeping.
            return parameters.equals(NIL) ? NIL : list(List.of(string("attachment"), parameters));
        }
        return list(List.of(string(declared.disposition()), parameters));
    }

    private String languages() {
        return list(COMMA.splitAsStream(block.first("Content-Language"))
                .map(String::strip)
                .filter(tag -> !tag.isEmpty())
                .limit(MAX_LANGUAGES)
                .map(WireStrings::structured)
                .toList());
    }

    /** However the sender split and encoded a value, it leaves in one piece: plain, or in the form of RFC 2231 §4. */
    private String parameters(Parameters parameters) {
        List<String> pairs = new ArrayList<>();
        for (String name : parameters.names()) {
            // A boundary is bytes, even if it looks like an encoded word.
            boolean verbatim = name.equals("boundary");
            String value = verbatim ? parameters.octets(name) : parameters.text(name, declared.charset());
            if (!verbatim && !isPrintable(value)) {
                pairs.add(string(name + "*") + " " + string("utf-8''" + percentEncoded(value)));
            } else if (!value.isEmpty()) {
                pairs.add(string(name) + " " + string(value));
            }
        }
        return list(pairs);
    }

    private static String percentEncoded(String value) {
        return URLEncoder.encode(value, UTF_8).replace("+", "%20").replace("*", "%2A");
    }
}
