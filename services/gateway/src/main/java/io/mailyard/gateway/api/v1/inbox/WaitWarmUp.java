package io.mailyard.gateway.api.v1.inbox;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.async.Unis;
import io.mailyard.gateway.core.Inboxes;
import io.mailyard.lifecycle.WarmUp;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.routing.ServedDomains;
import io.mailyard.wire.SummaryJson;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.jboss.resteasy.reactive.RestResponse;

/** Loads the code that answers a wait, at the start. It makes no request, so no metric moves. */
@Singleton
record WaitWarmUp(Inboxes inboxes, ServedDomains domains, ObjectMapper json) {
    void onStart(@Observes StartupEvent event) {
        WarmUp.inBackground(() -> json.writeValueAsBytes(
                RestResponse.ok(new Waits.Arrived(SummaryJson.of(List.of(EmailSummary.getDefaultInstance())), ""))
                        .getEntity()));
        WarmUp.ifInOneProcess(() -> Unis.await(inboxes.lookIntoNoInbox(domains.defaultDisposable())));
    }
}
