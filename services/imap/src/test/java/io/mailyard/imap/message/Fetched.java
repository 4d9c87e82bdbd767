package io.mailyard.imap.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.imap.message.Section.Kind;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import org.eclipse.angus.mail.iap.Protocol;
import org.eclipse.angus.mail.iap.ProtocolException;
import org.eclipse.angus.mail.imap.protocol.BODYSTRUCTURE;
import org.eclipse.angus.mail.imap.protocol.ENVELOPE;
import org.eclipse.angus.mail.imap.protocol.FetchResponse;

/** A mail, a char for each byte, as Jakarta Mail's response parsers see it. */
record Fetched(String raw, MessageLayout layout) {
    static Fetched of(String raw) throws IOException {
        return new Fetched(raw, MessageLayout.scan(source(raw)));
    }

    static MailSource source(String raw) {
        byte[] bytes = raw.getBytes(ISO_8859_1);
        return () -> new ByteArrayInputStream(bytes);
    }

    static String read(Content content) throws IOException {
        try (InputStream in = content.open()) {
            String octets = new String(in.readAllBytes(), ISO_8859_1);
            assertThat((long) octets.length()).isEqualTo(content.size());
            return octets;
        }
    }

    ENVELOPE envelope() throws IOException, ProtocolException {
        return response("ENVELOPE " + layout.envelope()).getItem(ENVELOPE.class);
    }

    BODYSTRUCTURE structure() throws IOException, ProtocolException {
        return response("BODYSTRUCTURE " + layout.bodyStructure(true)).getItem(BODYSTRUCTURE.class);
    }

    String section(Kind kind, Integer... part) throws IOException {
        return read(layout.section(new Section(Arrays.asList(part), kind, List.of())));
    }

    /** What must hold of any mail at all. */
    void assertConsistent() throws IOException, ProtocolException {
        FormalSyntax.assertEnvelope(layout.envelope());
        FormalSyntax.assertBody(layout.bodyStructure(true), true);
        FormalSyntax.assertBody(layout.bodyStructure(false), false);
        assertThat(envelope()).isNotNull();
        assertThat(section(Kind.WHOLE)).isEqualTo(raw);
        assertThat(section(Kind.HEADER) + section(Kind.TEXT)).isEqualTo(raw);
        assertMessage(structure(), List.of());
    }

    private void assertMessage(BODYSTRUCTURE body, List<Integer> path) throws IOException {
        assertPart(body, body.isMulti() ? path : child(path, 1));
    }

    private void assertPart(BODYSTRUCTURE body, List<Integer> path) throws IOException {
        if (body.isMulti()) {
            for (int i = 0; i < body.bodies.length; i++) {
                assertPart(body.bodies[i], child(path, i + 1));
            }
            return;
        }
        Integer[] part = path.toArray(Integer[]::new);
        String content = section(Kind.WHOLE, part);
        assertThat(content).as("part %s", path).hasSize(body.size);
        if (body.isNested() || body.type.equals("text")) {
            long lineEnds = content.chars().filter(c -> c == '\n').count();
            assertThat((long) body.lines)
                    .as("lines of part %s", path)
                    .isEqualTo(lineEnds + (content.isEmpty() || content.endsWith("\n") ? 0 : 1));
        }
        if (body.isNested()) {
            assertThat(section(Kind.HEADER, part) + section(Kind.TEXT, part)).isEqualTo(content);
            assertMessage(body.bodies[0], path);
        }
    }

    private static List<Integer> child(List<Integer> path, int number) {
        List<Integer> child = new ArrayList<>(path);
        child.add(number);
        return child;
    }

    private static FetchResponse response(String item) throws IOException, ProtocolException {
        InputStream wire = source("* 1 FETCH (" + item + ")\r\n").open();
        return new FetchResponse(new Protocol(wire, System.out, new Properties(), false));
    }
}
