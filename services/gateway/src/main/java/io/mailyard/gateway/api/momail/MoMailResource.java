package io.mailyard.gateway.api.momail;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.NewMailbox;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/api/mailboxes")
@Admits(Permission.MANAGE_MAILBOXES)
public class MoMailResource {
    public record NewMailboxJson(
            @Nullable String domain,
            @Nullable String localPart,
            @Nullable String emailAddress) {}

    public record MailboxJson(
            String mailboxId, String emailAddress, String domain, String status, String namespace, String createdAt) {
        static MailboxJson of(MailboxInfo mailbox) {
            return new MailboxJson(
                    mailbox.getId(),
                    mailbox.getAddress(),
                    Mailboxes.domain(mailbox),
                    TwoWordField.PAUSED.word(mailbox.getPaused()),
                    mailbox.getAccountId(),
                    Wire.time(mailbox.getCreatedAt()));
        }
    }

    public record MailboxList(
            List<MailboxJson> mailboxes,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String nextBefore) {}

    public record Made(boolean success, MailboxJson mailbox) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Verdict(
            boolean success,
            boolean valid,
            @Nullable String emailAddress,
            @JsonUnwrapped MoMailProblem.@Nullable Fault fault) {}

    private final CurrentCaller current;
    private final Mailboxes mailboxes;

    MoMailResource(CurrentCaller current, Mailboxes mailboxes) {
        this.current = current;
        this.mailboxes = mailboxes;
    }

    @GET
    @Admits(Permission.READ_MAIL)
    public Uni<MailboxList> list(@RestQuery @Nullable String limit, @RestQuery @Nullable String before) {
        return mailboxes
                .page(limit, before)
                .map(page -> new MailboxList(
                        page.mailboxes().stream().map(MailboxJson::of).toList(), page.cursor()));
    }

    @POST
    @Admits(value = Permission.MANAGE_MAILBOXES, op = true)
    @ResponseStatus(201)
    public Uni<Made> create(NewMailboxJson request, RoutingContext exchange) {
        String domain = Params.text(request.domain());
        String localPart = Params.text(request.localPart());
        String address = Params.text(request.emailAddress());
        if (domain.isEmpty() || (localPart.isEmpty() && address.isEmpty())) {
            throw new MoMailProblem(400, "MISSING_FIELDS", "Give domain, and local_part or email_address.");
        }
        Caller caller = current.caller();
        return mailboxes
                .create(
                        NewMailbox.newBuilder()
                                .setLocalPart(MoMailName.of(localPart, address, domain))
                                .setDomain(domain),
                        exchange)
                .onFailure()
                .transform(failure -> MoMailProblem.aboutAddress(failure, domain, caller)
                        .<Throwable>map(problem -> problem)
                        .orElse(failure))
                .map(made -> new Made(true, MailboxJson.of(made.getMailbox())));
    }

    @GET
    @Path("/check-email")
    public Uni<Verdict> check(
            @RestQuery("local_part") @Nullable String localPart,
            @RestQuery("email_address") @Nullable String address,
            @RestQuery("domain") @Nullable String given) {
        String domain = Params.text(given);
        if (domain.isEmpty()) {
            throw new MoMailProblem(400, "MISSING_FIELDS", "The parameter domain is required.");
        }
        Caller caller = current.caller();
        return Uni.createFrom()
                .item(() -> MoMailName.of(Params.text(localPart), Params.text(address), domain))
                .chain(name -> mailboxes.checkAddress(name, domain))
                .map(free -> new Verdict(true, true, free, null))
                .onFailure()
                .recoverWithUni(failure -> MoMailProblem.aboutAddress(failure, domain, caller)
                        .map(problem -> Uni.createFrom().item(new Verdict(true, false, null, problem.fault)))
                        .orElseGet(() -> Uni.createFrom().failure(failure)));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> delete(@RestPath String id) {
        return mailboxes.delete(Mailboxes.withId(id));
    }
}
