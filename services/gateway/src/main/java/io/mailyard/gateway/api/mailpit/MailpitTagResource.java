package io.mailyard.gateway.api.mailpit;

import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.caught.CaughtMails;
import io.mailyard.gateway.input.Params;
import io.mailyard.wire.PascalCase;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Mailpit's tags are our labels. */
@Path("/mailpit/api/v1/tags")
@Admits(Permission.TEST_PORT)
public class MailpitTagResource {
    @PascalCase
    public record Tagging(
            @Nullable List<@Nullable String> ids, @Nullable List<@Nullable String> tags) {}

    @PascalCase
    public record Renaming(@Nullable String name) {}

    private final CaughtMails mails;

    MailpitTagResource(CaughtMails mails) {
        this.mails = mails;
    }

    // A list of strings would otherwise be taken for plain text.
    @GET
    @Produces(MediaType.APPLICATION_JSON)
    public Uni<List<String>> list() {
        return mails.counts()
                .map(counts -> MailpitSummary.sorted(counts.getLabelsMap().keySet()));
    }

    @PUT
    @Produces(MediaType.TEXT_PLAIN)
    public Uni<String> set(Tagging tagging) {
        return mails.label(MailpitIds.terms(Params.texts("IDs", tagging.ids())), Params.texts("Tags", tagging.tags()))
                .replaceWith("ok");
    }

    @PUT
    @Path("/{tag}")
    @Produces(MediaType.TEXT_PLAIN)
    public Uni<String> rename(@RestPath String tag, Renaming renaming) {
        return mails.renameLabel(tag, Optional.of(Params.text(renaming.name()))).replaceWith("ok");
    }

    @DELETE
    @Path("/{tag}")
    @Produces(MediaType.TEXT_PLAIN)
    public Uni<String> delete(@RestPath String tag) {
        return mails.renameLabel(tag, Optional.empty()).replaceWith("ok");
    }
}
