package io.mailyard.gateway.api.agentmail;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.async.Unis;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Workspaces;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RouteAlias;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.ws.rs.Priorities;
import java.net.URLDecoder;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/**
 * AgentMail has most of its routes for the organization, for a pod and for an inbox. Those below a pod are served as the
 * organization's, to a caller that is confined to that pod. An inbox's keys, lists and webhooks are found by {@link #inboxOf}.
 */
@Singleton
public class Levels implements RouteAlias {
    private static final Pattern OF_A_POD = Pattern.compile(
            "/v0/pods/([^/?]+)(/(?:inboxes|threads|drafts|domains|webhooks|api-keys|lists)(?:[/?].*)?)");
    private static final Pattern OF_AN_INBOX =
            Pattern.compile("/v0/inboxes/([^/?]+)(/(?:webhooks|api-keys|lists)(?:[/?].*)?)");
    private static final String POD_ID = "mailyard.agentmail-pod-id";
    private static final String INBOX_ID = "mailyard.agentmail-inbox-id";
    private static final String INBOX = "mailyard.agentmail-inbox";
    private static final int AFTER_ADMISSION = Priorities.AUTHENTICATION + 1;

    // Quarkus makes a request filter before the services that these two call can be made.
    private final Provider<Workspaces> workspaces;
    private final Provider<Mailboxes> mailboxes;

    Levels(Provider<Workspaces> workspaces, Provider<Mailboxes> mailboxes) {
        this.workspaces = workspaces;
        this.mailboxes = mailboxes;
    }

    /** The inbox that the path named, if it named one. */
    static Optional<MailboxInfo> inboxOf(RoutingContext exchange) {
        return Optional.ofNullable(exchange.get(INBOX));
    }

    /** Empty unless the path named a pod. */
    static String podIdOf(RoutingContext exchange) {
        return exchange.get(POD_ID, "");
    }

    @Override
    public String resolve(String uri, RoutingContext exchange) {
        return uri.startsWith("/v0/")
                ? without(OF_AN_INBOX, INBOX_ID, without(OF_A_POD, POD_ID, uri, exchange), exchange)
                : uri;
    }

    @ServerRequestFilter(priority = AFTER_ADMISSION)
    public Uni<Void> enter(RoutingContext exchange) {
        String inboxId = exchange.get(INBOX_ID, "");
        Uni<Void> inPod =
                podIdOf(exchange).isEmpty() ? Unis.done() : workspaces.get().confineTo(podIdOf(exchange));
        return inboxId.isEmpty()
                ? inPod
                : inPod.call(
                        () -> mailboxes.get().get(Params.mailbox(inboxId)).invoke(inbox -> exchange.put(INBOX, inbox)));
    }

    private static String without(Pattern level, String key, String uri, RoutingContext exchange) {
        Matcher parts = level.matcher(uri);
        if (!parts.matches()) {
            return uri;
        }
        exchange.put(key, URLDecoder.decode(parts.group(1).replace("+", "%2B"), UTF_8));
        return "/v0" + parts.group(2);
    }
}
