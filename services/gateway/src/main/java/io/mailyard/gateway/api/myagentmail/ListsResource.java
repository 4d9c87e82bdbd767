package io.mailyard.gateway.api.myagentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.mailyard.gateway.core.Contacts;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.proto.mailbox.ContactInfo;
import io.mailyard.proto.mailbox.ContactListInfo;
import io.mailyard.proto.mailbox.ContactListRef;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/inboxes/{id}/lists")
@Admits(Permission.CHANGE_MAIL)
@RefusesNearMisses
public class ListsResource {
    public record NewList(@Nullable String name, @Nullable String description) {}

    @CamelCase
    public record NewEntry(
            @Nullable String email,
            @Nullable String displayName,
            @Nullable ObjectNode metadata) {}

    @CamelCase
    public record EntryJson(
            String id,
            String email,
            @Nullable String displayName,
            @Nullable ObjectNode metadata,
            String createdAt) {}

    /** The list of all lists leaves the entries out. */
    @CamelCase
    public record ListJson(
            String id,
            String name,
            @Nullable String description,
            long entryCount,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<EntryJson> entries,

            String createdAt) {
        static ListJson of(ContactListInfo list, @Nullable List<EntryJson> entries) {
            return new ListJson(
                    list.getId(),
                    list.getName(),
                    Wire.textOrNull(list.getDescription()),
                    list.getContactCount(),
                    entries,
                    Wire.time(list.getCreatedAt()));
        }
    }

    public record AllLists(List<ListJson> lists) {}

    private final Contacts contacts;

    ListsResource(Contacts contacts) {
        this.contacts = contacts;
    }

    @POST
    @ResponseStatus(201)
    public Uni<ListJson> create(@RestPath String id, NewList list) {
        return contacts.create(Mailboxes.withId(id), list.name(), list.description())
                .map(made -> ListJson.of(made, List.of()));
    }

    @GET
    @Admits(Permission.READ_MAIL)
    public Uni<AllLists> list(@RestPath String id) {
        return contacts.lists(Mailboxes.withId(id), list -> ListJson.of(list, null))
                .map(AllLists::new);
    }

    @GET
    @Path("/{listId}")
    @Admits(Permission.READ_MAIL)
    public Uni<ListJson> get(@RestPath String id, @RestPath String listId, @BeanParam OffsetPaging paging) {
        return contacts.get(ref(id, listId), paging.limit(), paging.offset())
                .map(found -> ListJson.of(
                        found.getList(),
                        found.getContactsList().stream().map(this::shown).toList()));
    }

    @DELETE
    @Path("/{listId}")
    public Uni<Deleted> delete(@RestPath String id, @RestPath String listId) {
        return contacts.delete(ref(id, listId)).replaceWith(Deleted.DONE);
    }

    @POST
    @Path("/{listId}/entries")
    @ResponseStatus(201)
    public Uni<EntryJson> add(@RestPath String id, @RestPath String listId, NewEntry entry) {
        return contacts.add(ref(id, listId), entry.email(), entry.displayName(), entry.metadata())
                .map(this::shown);
    }

    @DELETE
    @Path("/{listId}/entries/{entryId}")
    public Uni<Deleted> remove(@RestPath String id, @RestPath String listId, @RestPath String entryId) {
        return contacts.remove(ref(id, listId), entryId).replaceWith(Deleted.DONE);
    }

    private static ContactListRef ref(String inboxId, String listId) {
        return Contacts.list(Mailboxes.withId(inboxId), listId);
    }

    private EntryJson shown(ContactInfo entry) {
        return new EntryJson(
                entry.getId(),
                entry.getEmail(),
                Wire.textOrNull(entry.getDisplayName()),
                contacts.metadataOf(entry),
                Wire.time(entry.getCreatedAt()));
    }
}
