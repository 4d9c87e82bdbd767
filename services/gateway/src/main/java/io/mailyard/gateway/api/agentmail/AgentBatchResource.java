package io.mailyard.gateway.api.agentmail;

import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.LabelChange;
import io.mailyard.wire.agentmail.AgentMailMessage;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** An id that names no message of the inbox is left out, which the caller sees by {@code count} and {@code limit}. */
@Path("/v0/inboxes/{inboxId}/messages")
public class AgentBatchResource {
    private static final int MOST_READ = 500;
    private static final int MOST_UPDATED = 50;

    public record BatchGet(@Nullable List<@Nullable String> messageIds) {}

    public record BatchUpdate(
            @Nullable List<@Nullable String> messageIds,
            @Nullable List<@Nullable String> addLabels,
            @Nullable List<@Nullable String> removeLabels) {}

    public record FoundMessages(int limit, int count, List<AgentMailMessage> messages) {}

    public record UpdatedMessages(int limit, int count, List<AgentMessageResource.MessageLabels> updates) {}

    private final AgentInboxes inboxes;
    private final Inboxes lists;
    private final Emails emails;

    AgentBatchResource(AgentInboxes inboxes, Inboxes lists, Emails emails) {
        this.inboxes = inboxes;
        this.lists = lists;
        this.emails = emails;
    }

    @POST
    @Path("/batch-get")
    @Admits(value = Permission.READ_MAIL, onlyReads = true)
    public Uni<FoundMessages> get(@RestPath String inboxId, BatchGet batch) {
        List<String> ids = idsOf(batch.messageIds(), MOST_READ);
        return find(inboxId, ids)
                .map(found -> new FoundMessages(
                        ids.size(),
                        found.size(),
                        found.stream().map(AgentMailMessage::listed).toList()));
    }

    @POST
    @Path("/batch-update")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<UpdatedMessages> update(@RestPath String inboxId, BatchUpdate batch) {
        List<String> ids = idsOf(batch.messageIds(), MOST_UPDATED);
        LabelChange change = Params.labelChange(batch.addLabels(), batch.removeLabels());
        return find(inboxId, ids)
                .chain(found -> emails.labelAll(
                                found.stream()
                                        .map(email -> email.getSummary().getId())
                                        .toList(),
                                change)
                        .map(labelled -> labelsOf(found, labelled)))
                .map(updates -> new UpdatedMessages(ids.size(), updates.size(), updates));
    }

    private Uni<List<Email>> find(String inboxId, List<String> ids) {
        return inboxes.get(inboxId).chain(inbox -> lists.findMessages(inbox, ids));
    }

    private static List<String> idsOf(@Nullable List<@Nullable String> given, int most) {
        return Params.batch(
                "message_ids",
                Params.texts("message_ids", given).stream()
                        .map(Inboxes::bracketed)
                        .toList(),
                most);
    }

    private static List<AgentMessageResource.MessageLabels> labelsOf(List<Email> found, List<EmailSummary> labelled) {
        return found.stream()
                .flatMap(email -> labelled.stream()
                        .filter(now -> now.getId().equals(email.getSummary().getId()))
                        .map(now -> new AgentMessageResource.MessageLabels(
                                email.getUniqueMessageId(), AgentMailMessage.labelsOf(now))))
                .toList();
    }
}
