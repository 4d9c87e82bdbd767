package io.mailyard.gateway.api.v1.inbox;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.OnTestPort;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.wait.ChangeStreams;
import io.mailyard.gateway.core.wait.EventStreams;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.wire.JsonText;
import io.mailyard.wire.SummaryJson;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/sse")
@OnTestPort
public class StreamResource {
    public record EmailEvent(@JsonUnwrapped SummaryJson summary, String from, String preview) {}

    private final CurrentCaller current;
    private final EventStreams streams;
    private final ChangeStreams changes;
    private final JsonText json;

    StreamResource(CurrentCaller current, EventStreams streams, ChangeStreams changes, JsonText json) {
        this.changes = changes;
        this.current = current;
        this.streams = streams;
        this.json = json;
    }

    @GET
    @Path("/addr")
    @Admits(value = Permission.ANY_TOKEN, tokenInQuery = true)
    public Uni<Void> streamAddress(@RestQuery @Nullable String address, HttpServerRequest request) {
        if (Params.text(address).isEmpty()) {
            throw Refusal.invalid("The parameter address is required.");
        }
        return stream(Params.inbox(address), request);
    }

    @GET
    @Path("/user")
    @Admits(value = Permission.READ_MAIL, tokenInQuery = true)
    public Uni<Void> streamOwned(HttpServerRequest request) {
        return stream(Source.getDefaultInstance(), request);
    }

    @GET
    @Path("/changes")
    @Admits(value = Permission.ANY_TOKEN, tokenInQuery = true)
    public Uni<Void> streamChanges(@RestQuery @Nullable String address, HttpServerRequest request) {
        return changes.serve(current.admitted(), Params.text(address), request);
    }

    // The header wins, because an EventSource reconnects to its first URL.
    private Uni<Void> stream(Source source, HttpServerRequest request) {
        Params.refuseSmtpUser(request);
        Optional<Cursor> resume = cursor("Last-Event-ID", request.getHeader("Last-Event-ID"))
                .or(() -> cursor("since", request.getParam("since")));
        return streams.serve(current.admitted(), source, resume, this::data, request);
    }

    private String data(EmailSummary email) {
        return json.of(new EmailEvent(SummaryJson.of(email), email.getFromEmail(), email.getPreviewText()));
    }

    private static Optional<Cursor> cursor(String name, @Nullable String value) {
        return Params.text(value).isEmpty() ? Optional.empty() : Optional.of(Cursor.parse(name, value));
    }
}
