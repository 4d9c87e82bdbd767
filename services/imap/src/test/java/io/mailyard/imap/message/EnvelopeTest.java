package io.mailyard.imap.message;

import static org.assertj.core.api.Assertions.assertThat;

import org.eclipse.angus.mail.imap.protocol.ENVELOPE;
import org.junit.jupiter.api.Test;

class EnvelopeTest {
    @Test
    void senderAndReplyToDefaultToFrom() throws Exception {
        String ann = "((\"Ann \\\"A\\\"\" NIL \"Ann\" \"x.test\"))";
        assertThat(envelope("From: \"Ann \\\"A\\\"\" <Ann@x.test>\nSender:\nSubject:\nMessage-ID: <1@x.test>"))
                .isEqualTo("(NIL \"\" " + ann + " " + ann + " " + ann + " NIL NIL NIL NIL \"<1@x.test>\")");
    }

    @Test
    void groupsAreMarkedAtBothEnds() throws Exception {
        assertThat(envelope("To: a@x, Team: b@x, C <c@x>;, =?utf-8?q?None?=:;, d@x"))
                .contains("((NIL NIL \"a\" \"x\")(NIL NIL \"Team\" NIL)(NIL NIL \"b\" \"x\")(\"C\" NIL \"c\" \"x\")"
                        + "(NIL NIL NIL NIL)(NIL NIL \"None\" NIL)(NIL NIL NIL NIL)(NIL NIL \"d\" \"x\"))");
        assertThat(envelope("To: =?utf-8?q?None?=:;")).contains(" ((NIL NIL \"None\" NIL)(NIL NIL NIL NIL)) ");
    }

    @Test
    void anAddressWithNoDomainIsNotTakenForAGroup() throws Exception {
        ENVELOPE envelope =
                Fetched.of("From: MAILER-DAEMON\nTo: <root>, b@x.test\n\n").envelope();
        assertThat(envelope.from[0].getAddress()).isEqualTo("MAILER-DAEMON@missing-domain.invalid");
        assertThat(envelope.to)
                .extracting(address -> address.getAddress())
                .containsExactly("root@missing-domain.invalid", "b@x.test");
    }

    @Test
    void everyAddressIsOneThatJakartaMailAccepts() throws Exception {
        ENVELOPE envelope = Fetched.of(
                        "To: a..b@x.test, \"c d\"@x.test, e@x..test, f@b\u00c3\u00bccher.test, g@[::1]\n\n")
                .envelope();
        assertThat(envelope.to)
                .extracting(address -> address.getAddress())
                .containsExactly(
                        "\"a..b\"@x.test",
                        "\"c d\"@x.test",
                        "\"e@x..test\"@missing-domain.invalid",
                        "f@xn--bcher-kva.test",
                        "g@[::1]");
    }

    @Test
    void rawEightBitTextReachesTheClientDecoded() throws Exception {
        ENVELOPE envelope = Fetched.of(
                        "From: Ren\u00e9 <r@x.test>\nSubject: caf\u00e9\nContent-Type: text/plain; charset=latin1\n\n")
                .envelope();
        assertThat(envelope.subject).isEqualTo("=?UTF-8?B?Y2Fmw6k=?=");
        assertThat(envelope.from[0].getPersonal()).isEqualTo("René");
    }

    @Test
    void anInternationalAddressIsALiteralInUtf8() throws Exception {
        assertThat(envelope("To: j\u00c3\u00b6rg@x.test")).contains("(NIL NIL {5}\r\nj\u00c3\u00b6rg \"x.test\")");
    }

    private static String envelope(String header) throws Exception {
        Fetched mail = Fetched.of(header + "\n\n");
        mail.assertConsistent();
        return mail.layout().envelope();
    }
}
