package io.mailyard.gateway.api.mailpit;

import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.caught.CaughtSources;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.testport.TestPortSettings;
import io.mailyard.mime.DecodedMail;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.CaughtMail;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** A message's body by itself, for a browser test to open. */
@Path("/mailpit/view/{name}")
@Admits(Permission.TEST_PORT)
public class MailpitViewResource {
    /** No script of the mail's runs, and no form is sent. A sandbox would also stop the scripts of the test that drives the page. */
    private static final String POLICY =
            "default-src 'none'; img-src * data:; style-src * 'unsafe-inline'; font-src * data:"
                    + "; base-uri 'none'; form-action 'none'";

    private final MailpitLookup lookup;
    private final CaughtSources sources;
    private final String root;

    MailpitViewResource(MailpitLookup lookup, CaughtSources sources, TestPortSettings settings) {
        this.root =
                settings.rootApi() == TestPortSettings.RootApi.MAILPIT ? "" : TestPortSettings.RootApi.MAILPIT.prefix();
        this.lookup = lookup;
        this.sources = sources;
    }

    /** The name is an id, with {@code .html}, with {@code .txt}, or alone for the dashboard's page. */
    @GET
    public Uni<Response> view(@RestPath String name, @RestQuery @Nullable String embed, HttpServerRequest request) {
        String id = name.replaceFirst("\\.(html|txt)$", "");
        boolean embedded = Params.flag("embed", embed);
        if (id.equals(name)) {
            return lookup.find(id, request)
                    .map(mail -> Response.status(Response.Status.FOUND)
                            .header(
                                    "Location",
                                    "/#/inbox/all/" + mail.getEmail().getId())
                            .build());
        }
        boolean html = name.endsWith(".html");
        return lookup.open(id, request)
                .chain(mail -> sources.decode(
                        mail, decoded -> html ? htmlOf(mail, decoded, embedded) : MailpitMessage.textOf(decoded)))
                .map(body -> Response.ok(body, (html ? "text/html" : "text/plain") + "; charset=utf-8")
                        .header("Content-Security-Policy", POLICY)
                        .header("Referrer-Policy", "no-referrer")
                        .build());
    }

    private String htmlOf(CaughtMail mail, DecodedMail decoded, boolean embedded) {
        if (decoded.html().isEmpty()) {
            throw Refusal.notFound("The message has no HTML.");
        }
        Map<String, String> urls = new HashMap<>();

        decoded.parts()
                .forEach(part -> urls.putIfAbsent(
                        part.header().contentId(),
                        root + "/api/v1/message/" + MailpitIds.of(mail.getId()) + "/part/" + part.path()));
        String html = Pattern.compile("(?i)cid:([^\\s\"'<>)]++)")
                .matcher(decoded.html())
                .replaceAll(link -> Matcher.quoteReplacement(urls.getOrDefault(link.group(1), link.group())));
        return embedded ? html.replaceAll("(?i)<a(?=\\s)", "<a target=\"_blank\" rel=\"noreferrer noopener\"") : html;
    }
}
