package io.mailyard.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import io.mailyard.tests.rig.TraceCollector;
import io.mailyard.tests.rig.TraceCollector.Span;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TraceIT {
    final Mailyard mailyard = Installations.standalone();

    @Test
    void oneTraceLeadsFromSmtpToEachAttemptOfTheWebhook() {
        Api api = mailyard.account("unlimited").session();
        String address = api.make("/v1/me/mailboxes", Map.of()).get("address");
        var receiver = new Receiver(500);
        api.make("/v1/webhooks", Map.of("url", receiver.url()));

        mailyard.send(address, Mails.titled("Confidential"));

        String[] first = receiver.post(1).header("traceparent").split("-", -1);
        String[] second = receiver.post(2).header("traceparent").split("-", -1);
        List<Span> trace = TraceCollector.INSTANCE.trace(first[1], 5);
        assertThat(trace).hasSize(5);
        assertThat(ancestry(trace, first[2]))
                .containsExactly("webhook post failed", "webhook queue", "mail store", "smtp receive");
        assertThat(ancestry(trace, second[2]))
                .containsExactly("webhook post", "webhook queue", "mail store", "smtp receive");
        assertThat(trace.toString())
                .contains(api.firstId(address))
                .doesNotContain(address, Mails.SENDER, "Confidential", receiver.url());
    }

    private static List<String> ancestry(List<Span> trace, String spanId) {
        Map<String, Span> byId = trace.stream().collect(Collectors.toMap(Span::id, span -> span));
        return Stream.iterate(byId.get(spanId), Objects::nonNull, span -> byId.get(span.parentId()))
                .map(span -> span.name() + (span.failed() ? " failed" : ""))
                .toList();
    }
}
