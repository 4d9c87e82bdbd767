package io.mailyard.gateway.core;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.AddContactRequest;
import io.mailyard.proto.mailbox.AddContactResponse;
import io.mailyard.proto.mailbox.ContactInfo;
import io.mailyard.proto.mailbox.ContactListInfo;
import io.mailyard.proto.mailbox.ContactListRef;
import io.mailyard.proto.mailbox.ContactService;
import io.mailyard.proto.mailbox.CreateContactListRequest;
import io.mailyard.proto.mailbox.CreateContactListResponse;
import io.mailyard.proto.mailbox.DeleteContactListRequest;
import io.mailyard.proto.mailbox.GetContactListRequest;
import io.mailyard.proto.mailbox.GetContactListResponse;
import io.mailyard.proto.mailbox.ListContactListsRequest;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.RemoveContactRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The calls about a mailbox's contact lists, for the current request's caller. */
@Singleton
public record Contacts(CurrentCaller current, ContactService service, ObjectMapper json) {
    private static final int MAX_PAGE = 1_000;

    public static ContactListRef list(MailboxRef mailbox, String id) {
        return ContactListRef.newBuilder().setMailbox(mailbox).setId(id).build();
    }

    public Uni<ContactListInfo> create(MailboxRef mailbox, @Nullable String name, @Nullable String description) {
        return service.createContactList(CreateContactListRequest.newBuilder()
                        .setCaller(current.caller())
                        .setMailbox(mailbox)
                        .setName(Params.text(name))
                        .setDescription(Params.text(description))
                        .build())
                .map(CreateContactListResponse::getList);
    }

    public <T> Uni<List<T>> lists(MailboxRef mailbox, Function<ContactListInfo, T> shape) {
        return service.listContactLists(ListContactListsRequest.newBuilder()
                        .setCaller(current.caller())
                        .setMailbox(mailbox)
                        .build())
                .map(found -> found.getListsList().stream().map(shape).toList());
    }

    public Uni<GetContactListResponse> get(ContactListRef list, @Nullable String limit, @Nullable String offset) {
        return service.getContactList(GetContactListRequest.newBuilder()
                .setCaller(current.caller())
                .setList(list)
                .setLimit(Params.limit(limit, MAX_PAGE, MAX_PAGE))
                .setOffset(Params.offset(offset))
                .build());
    }

    public Uni<Void> delete(ContactListRef list) {
        return service.deleteContactList(DeleteContactListRequest.newBuilder()
                        .setCaller(current.caller())
                        .setList(list)
                        .build())
                .replaceWithVoid();
    }

    public Uni<ContactInfo> add(
            ContactListRef list, @Nullable String email, @Nullable String displayName, @Nullable ObjectNode metadata) {
        return service.addContact(AddContactRequest.newBuilder()
                        .setCaller(current.caller())
                        .setList(list)
                        .setContact(ContactInfo.newBuilder()
                                .setEmail(Params.required("email", email))
                                .setDisplayName(Params.text(displayName))
                                .setMetadata(Objects.toString(metadata, "")))
                        .build())
                .map(AddContactResponse::getContact);
    }

    public Uni<Void> remove(ContactListRef list, String id) {
        return service.removeContact(RemoveContactRequest.newBuilder()
                        .setCaller(current.caller())
                        .setList(list)
                        .setId(id)
                        .build())
                .replaceWithVoid();
    }

    public @Nullable ObjectNode metadataOf(ContactInfo contact) {
        try {
            return contact.getMetadata().isEmpty() ? null : json.readValue(contact.getMetadata(), ObjectNode.class);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("The stored metadata is damaged", e);
        }
    }
}
