package io.mailyard.ingestion.verb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.mailyard.ingestion.SmtpClient;
import io.mailyard.ingestion.TestServer;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.routing.Operator;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RcptTest {
    @RegisterExtension
    final TestServer server = new TestServer();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RCPT TO:<>                                       | 501 5.1.3
            RCPT TO:<nobody>                                 | 501 5.1.3
            RCPT <a@temp.mailyard.test>                      | 501 5.1.3
            RCPT TO:<"a@elsewhere.test"@temp.mailyard.test>  | 501 5.1.3
            RCPT TO:<a@temp.mailyard.test> RRVS=2026         | 555 5.5.4
            RCPT TO:<nobody@mailyard.test>                   | 550 5.1.1
            RCPT TO:<a@elsewhere.test>                       | 550 5.7.1
            RCPT TO:<@temp.mailyard.test:a@elsewhere.test>   | 550 5.7.1
            """)
    void theTransactionGoesOnWithoutARefusedRecipient(String command, String reply) throws Exception {
        SmtpClient client = afterMail();

        assertThat(client.ask(command)).startsWith(reply);
        assertThat(client.ask("RCPT TO:<good@temp.mailyard.test>")).startsWith("250 2.1.5 ");
        client.ask("DATA");
        client.endData("\r\n");
        assertThat(server.only().getRecipient().getAddress()).isEqualTo("good@temp.mailyard.test");
    }

    @Test
    void spellingsOfOneAddressGetOneCopyAndEachTagItsOwn() throws Exception {
        SmtpClient client =
                server.with("MAILYARD_DOMAINS_DISPOSABLE", "bücher.test").connect();

        client.beginData("AGENT+Shop@Bücher.test", "agent+Shop@xn--bcher-kva.test", "agent@bücher.test");
        client.endData("\r\n");

        assertThat(server.accepted())
                .map(AcceptedMail::getRecipient)
                .extracting(Recipient::getAddress, Recipient::getTag)
                .containsExactly(tuple("agent@xn--bcher-kva.test", "Shop"), tuple("agent@xn--bcher-kva.test", ""));
    }

    @ParameterizedTest
    @CsvSource({"'one.test,two.test', postmaster@one.test", "none, postmaster@temp.mailyard.test"})
    void postmasterNeedsNoDomain(String shared, String address) throws Exception {
        SmtpClient client = server.with("MAILYARD_DOMAINS_SHARED", shared).connect();

        client.beginData("PostMaster");
        client.endData("\r\n");

        assertThat(server.only().getRecipient())
                .extracting(Recipient::getAddress, Recipient::getAccountId)
                .containsExactly(address, Operator.ACCOUNT_ID.toString());
    }

    @Test
    void recipientsOverTheLimitAreDeferredAndTheOthersServed() throws Exception {
        SmtpClient client = afterMail();
        for (int i = 0; i < 100; i++) {
            assertThat(client.ask("RCPT TO:<r" + i + "@temp.mailyard.test>")).startsWith("250 ");
        }

        assertThat(client.ask("RCPT TO:<late@temp.mailyard.test>"))
                .startsWith("452 4.5.3 ")
                .contains("MAILYARD_SMTP_MAX_RECIPIENTS");
        assertThat(client.ask("RCPT TO:<r0@temp.mailyard.test>")).startsWith("250 ");
        client.ask("DATA");
        client.endData("\r\n");
        assertThat(server.accepted()).hasSize(100);
    }

    @Test
    void aRouterThatFailsDefers() throws Exception {
        server.routeWith(address -> Uni.createFrom().failure(new IOException("connection refused")));

        assertThat(afterMail().ask("RCPT TO:<a@mailyard.test>")).startsWith("451 4.4.3 ");
    }

    @Test
    void aRouterThatNeverAnswersDefers() throws Exception {
        server.routeWith(address -> Uni.createFrom().nothing());

        assertThat(afterMail().ask("RCPT TO:<a@mailyard.test>")).startsWith("451 4.4.3 ");
    }

    private SmtpClient afterMail() throws IOException {
        SmtpClient client = server.connect();
        client.ask("MAIL FROM:<sender@x.test>");
        return client;
    }
}
