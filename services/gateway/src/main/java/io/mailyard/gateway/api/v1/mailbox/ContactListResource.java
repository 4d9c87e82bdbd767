package io.mailyard.gateway.api.v1.mailbox;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.mailyard.gateway.core.Contacts;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.ContactInfo;
import io.mailyard.proto.mailbox.ContactListInfo;
import io.mailyard.proto.mailbox.ContactListRef;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/me/mailboxes/{address}/contact-lists")
@Admits(Permission.CHANGE_MAIL)
public class ContactListResource {
    public record NewContactList(
            @Nullable String name, @Nullable String description) {}

    public record NewContact(
            @Nullable String email,
            @Nullable String displayName,
            @Nullable ObjectNode metadata) {}

    public record ContactListJson(
            String id, String name, @Nullable String description, long contactCount, String createdAt) {
        static ContactListJson of(ContactListInfo list) {
            return new ContactListJson(
                    list.getId(),
                    list.getName(),
                    Wire.textOrNull(list.getDescription()),
                    list.getContactCount(),
                    Wire.time(list.getCreatedAt()));
        }
    }

    public record ContactJson(
            String id,
            String email,
            @Nullable String displayName,
            @Nullable ObjectNode metadata,
            String createdAt) {}

    public record ContactLists(List<ContactListJson> contactLists) {}

    public record ContactPage(@JsonUnwrapped ContactListJson list, List<ContactJson> contacts) {}

    private final Contacts contacts;

    ContactListResource(Contacts contacts) {
        this.contacts = contacts;
    }

    @POST
    @ResponseStatus(201)
    public Uni<ContactListJson> create(@RestPath String address, NewContactList list) {
        return contacts.create(Params.mailbox(address), list.name(), list.description())
                .map(ContactListJson::of);
    }

    @GET
    @Admits(Permission.READ_MAIL)
    public Uni<ContactLists> list(@RestPath String address) {
        return contacts.lists(Params.mailbox(address), ContactListJson::of).map(ContactLists::new);
    }

    @GET
    @Path("/{listId}")
    @Admits(Permission.READ_MAIL)
    public Uni<ContactPage> get(
            @RestPath String address,
            @RestPath String listId,
            @RestQuery @Nullable String limit,
            @RestQuery @Nullable String offset) {
        return contacts.get(ref(address, listId), limit, offset)
                .map(found -> new ContactPage(
                        ContactListJson.of(found.getList()),
                        found.getContactsList().stream().map(this::shown).toList()));
    }

    @DELETE
    @Path("/{listId}")
    public Uni<Void> delete(@RestPath String address, @RestPath String listId) {
        return contacts.delete(ref(address, listId));
    }

    @POST
    @Path("/{listId}/contacts")
    @ResponseStatus(201)
    public Uni<ContactJson> add(@RestPath String address, @RestPath String listId, NewContact contact) {
        return contacts.add(ref(address, listId), contact.email(), contact.displayName(), contact.metadata())
                .map(this::shown);
    }

    @DELETE
    @Path("/{listId}/contacts/{id}")
    public Uni<Void> remove(@RestPath String address, @RestPath String listId, @RestPath String id) {
        return contacts.remove(ref(address, listId), id);
    }

    private static ContactListRef ref(String address, String listId) {
        return Contacts.list(Params.mailbox(address), listId);
    }

    private ContactJson shown(ContactInfo contact) {
        return new ContactJson(
                contact.getId(),
                contact.getEmail(),
                Wire.textOrNull(contact.getDisplayName()),
                contacts.metadataOf(contact),
                Wire.time(contact.getCreatedAt()));
    }
}
