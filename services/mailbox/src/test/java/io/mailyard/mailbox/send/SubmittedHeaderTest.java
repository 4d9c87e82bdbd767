package io.mailyard.mailbox.send;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.mime.NamedAddress;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mail.Recipient;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubmittedHeaderTest {
    static final Sender SCOUT = new Sender(
            new NamedAddress("scout@mailyard.test", ""), Recipient.getDefaultInstance(), Set.of("scout@mailyard.test"));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "postmaster@mailyard.test <scout@mailyard.test>",
                "\"postmaster\"@mailyard.test <scout@mailyard.test>",
                "(\") postmaster@mailyard.test (\") <scout@mailyard.test>",
                "scout@mailyard.test, postmaster@mailyard.test"
            })
    void aFromThatAnyReaderCouldTakeForAnotherMailboxIsRefused(String from) {
        assertThatThrownBy(() -> read("From: " + from))
                .matches(failure -> Refusal.is(Reason.REASON_FORBIDDEN, failure));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Scout+x@mailyard.test",
                "scout@mailyard.test <scout@mailyard.test>",
                "\"Scout (me@work)\" <scout@mailyard.test>"
            })
    void anOwnFromPassesAndAnEmptyMessageIdIsFilledIn(String from) throws IOException {
        SubmittedHeader header = read("From: " + from + "\r\nMessage-ID:");

        assertThat(header.text()).startsWith("From: " + from).containsOnlyOnce("Message-ID:");
        assertThat(header.ids().getMessageId()).endsWith("@mailyard.test>");
    }

    private static SubmittedHeader read(String fields) throws IOException {
        return SubmittedHeader.read(new ByteArrayInputStream((fields + "\r\n\r\nText\r\n").getBytes(UTF_8)), SCOUT);
    }
}
