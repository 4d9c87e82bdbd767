package io.mailyard.mime;

import io.mailyard.mime.encoding.Charsets;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.james.mime4j.MimeException;

/** Reads raw mail. No content makes it throw: what cannot be read is named in {@link ParsedMail#parseError}. */
public final class MailParser {
    private final Faults faults = new Faults();
    private final Body body = new Body(faults);
    private final List<File> files = new ArrayList<>();

    private final ParserVersion version;

    private record File(int part, PartHeader header, long size, boolean unwrapped) {}

    private MailParser(ParserVersion version) {
        this.version = version;
    }

    /** As {@link #parse(InputStream, MimeLimits, ParserVersion)}, with the default limits and the current rules. */
    public static ParsedMail parse(InputStream raw) throws IOException {
        return parse(raw, MimeLimits.DEFAULT);
    }

    public static ParsedMail parse(InputStream raw, MimeLimits limits) throws IOException {
        return parse(raw, limits, ParserVersion.CURRENT);
    }

    /**
     * Does not close the stream.
     *
     * @throws IOException only when {@code raw} itself fails, so that the same mail may be tried again
     */
    public static ParsedMail parse(InputStream raw, MimeLimits limits, ParserVersion version) throws IOException {
        return new MailParser(version).read(new RawSource(raw), limits);
    }

    private ParsedMail read(RawSource raw, MimeLimits limits) throws IOException {
        Leaves walk = new Leaves(raw, limits, version, faults);
        try {
            for (Leaf leaf = walk.next(); leaf != null; leaf = walk.next()) {
                add(leaf, walk.isUnwrapped());
            }
        } catch (OutOfMemoryError e) {
            // What a mail may take is bounded, so this is the host's trouble and the mail must not be blamed.
            throw e;
        } catch (IOException | MimeException | RuntimeException | Error e) {
            // mime4j reports some states that it cannot handle with a plain Error.
            faults.add(
                    "The mail's structure is damaged (" + e.getClass().getSimpleName() + "); the rest was not read.");
        }
        raw.rethrowFailure();
        return assemble(walk.headers());
    }

    private void add(Leaf leaf, boolean unwrapped) throws IOException {
        PartHeader header = leaf.header();
        boolean namedText = version != ParserVersion.FIRST
                && !header.filename().isEmpty()
                && body.hasOnlyOtherTextsThan(leaf.group());
        if (header.isBody() && !namedText) {
            body.add(leaf);
        } else {
            addFile(leaf, unwrapped);
        }
    }

    private void addFile(Leaf leaf, boolean unwrapped) throws IOException {
        long size = leaf.content().transferTo(OutputStream.nullOutputStream());
        files.add(new File(leaf.ordinal(), leaf.header(), size, unwrapped));
    }

    /** Some mailers name the body too, so a named text is a file only beside another text. */
    private List<Attachment> attachments() {
        files.sort(Comparator.comparing(File::unwrapped).thenComparing(File::part));
        List<Attachment> attachments = new ArrayList<>();
        for (File file : files) {
            PartHeader header = file.header();
            attachments.add(new Attachment(
                    file.part(),
                    FileNames.safe(header.filename(), header.type(), attachments.size() + 1),
                    header.type(),
                    header.charset(),
                    TypeParameters.of(header.parameters()),
                    file.size(),
                    header.contentId(),
                    file.unwrapped(),
                    header.isInline()));
        }
        return attachments;
    }

    private ParsedMail assemble(HeaderBlock block) {
        String charset = body.charset();
        String text = body.text();
        if (text.stripLeading().startsWith("-----BEGIN PGP MESSAGE-----")) {
            faults.add(Leaves.ENCRYPTED_WITH_PGP);
        }
        return new ParsedMail(
                sender(block),
                recipients(block, "To"),
                recipients(block, "Cc"),
                recipients(block, "Reply-To"),
                HeaderText.decode(block.first("Subject"), charset),
                text,
                body.html(),
                Preview.of(text),
                attachments(),
                block.fields().stream()
                        .map(field -> new Header(field.name(), HeaderText.decode(field.octets(), charset)))
                        .toList(),
                ids(block, "Message-ID").stream().findFirst().orElse(""),
                ids(block, "In-Reply-To").stream().findFirst().orElse(""),
                references(block),
                faults.describe());
    }

    /** A sender may be a name alone, such as MAILER-DAEMON. */
    private NamedAddress sender(HeaderBlock block) {
        return addresses(block, "From").stream()
                .min(Comparator.comparing(address -> address.email().isEmpty()))
                .orElse(NamedAddress.ABSENT);
    }

    private List<NamedAddress> recipients(HeaderBlock block, String name) {
        return addresses(block, name).stream()
                .filter(address -> !address.email().isEmpty())
                .toList();
    }

    /** RFC 5322 §4.5.3: a repeated address field adds to the first. */
    private List<NamedAddress> addresses(HeaderBlock block, String name) {
        AddressList list = new AddressList(faults);
        for (HeaderBlock.Field field : block.fields()) {
            if (field.name().equalsIgnoreCase(name)) {
                list.read(Charsets.decode(field.octets(), body.charset()));
            }
        }
        return list.addresses();
    }

    /** RFC 5322 §3.6.4: a reply to several mails names the others in In-Reply-To alone. */
    private List<String> references(HeaderBlock block) {
        List<String> references = new ArrayList<>(ids(block, "References"));
        ids(block, "In-Reply-To").stream()
                .skip(1)
                .filter(id -> !references.contains(id))
                .forEach(references::add);
        return references;
    }

    private List<String> ids(HeaderBlock block, String name) {
        return MessageIds.read(HeaderText.decode(block.first(name), ""), faults);
    }
}
