package io.mailyard.mailbox.mailboxes;

import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.AddContactRequest;
import io.mailyard.proto.mailbox.AddContactResponse;
import io.mailyard.proto.mailbox.ContactInfo;
import io.mailyard.proto.mailbox.ContactListInfo;
import io.mailyard.proto.mailbox.ContactListRef;
import io.mailyard.proto.mailbox.ContactService;
import io.mailyard.proto.mailbox.CreateContactListRequest;
import io.mailyard.proto.mailbox.CreateContactListResponse;
import io.mailyard.proto.mailbox.DeleteContactListRequest;
import io.mailyard.proto.mailbox.DeleteContactListResponse;
import io.mailyard.proto.mailbox.GetContactListRequest;
import io.mailyard.proto.mailbox.GetContactListResponse;
import io.mailyard.proto.mailbox.ListContactListsRequest;
import io.mailyard.proto.mailbox.ListContactListsResponse;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.RemoveContactRequest;
import io.mailyard.proto.mailbox.RemoveContactResponse;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import java.util.Locale;
import java.util.UUID;
import java.util.function.BiFunction;

@GrpcService
public record ContactRpc(MailboxRepository mailboxes, EntityDatabase database, MailboxCaps caps)
        implements ContactService {
    private static final String LISTS =
            "select *, (select count(*) from mailbox.contacts where list_id = l.id) as contacts from mailbox.contact_lists l";

    @Override
    public Uni<CreateContactListResponse> createContactList(CreateContactListRequest request) {
        String name = Inputs.label("name", request.getName());
        String description = Inputs.note("description", request.getDescription());
        if (name.isEmpty()) {
            throw Refusal.invalid("The field name is required.");
        }
        return adding(
                        request.getCaller(),
                        request.getMailbox(),
                        (transaction, mailbox) -> Sql.of(
                                        "insert into mailbox.contact_lists values (?, ?, ?, ?)",
                                        Ids.next(),
                                        mailbox.id,
                                        name,
                                        description)
                                .add("returning *, 0::bigint as contacts")
                                .single(transaction, ContactRpc::listOf))
                .map(list ->
                        CreateContactListResponse.newBuilder().setList(list).build());
    }

    @Override
    public Uni<ListContactListsResponse> listContactLists(ListContactListsRequest request) {
        return mailbox(request.getCaller(), request.getMailbox())
                .chain(mailbox -> Sql.of(LISTS + " where mailbox_id = ? order by created_at desc", mailbox.id)
                        .list(database, ContactRpc::listOf))
                .map(lists ->
                        ListContactListsResponse.newBuilder().addAllLists(lists).build());
    }

    @Override
    public Uni<GetContactListResponse> getContactList(GetContactListRequest request) {
        return find(request.getCaller(), request.getList())
                .chain(list -> Sql.of("select * from mailbox.contacts where list_id = ?", idOf(list))
                        .add("order by created_at, id limit ? offset ?", request.getLimit(), request.getOffset())
                        .list(database, ContactRpc::contactOf)
                        .map(contacts -> GetContactListResponse.newBuilder()
                                .setList(list)
                                .addAllContacts(contacts)
                                .build()));
    }

    @Override
    public Uni<DeleteContactListResponse> deleteContactList(DeleteContactListRequest request) {
        return find(request.getCaller(), request.getList())
                .chain(list -> Sql.of("delete from mailbox.contact_lists where id = ?", idOf(list))
                        .update(database))
                .replaceWith(DeleteContactListResponse.getDefaultInstance());
    }

    @Override
    public Uni<AddContactResponse> addContact(AddContactRequest request) {
        ContactInfo wish = request.getContact();
        String email = Inputs.address(wish.getEmail()).toString().toLowerCase(Locale.ROOT);
        String name = Inputs.label("The display name", wish.getDisplayName());
        String metadata = Inputs.note("metadata", wish.getMetadata());
        return adding(
                        request.getCaller(),
                        request.getList().getMailbox(),
                        (transaction, mailbox) -> find(
                                        transaction, mailbox, request.getList().getId(), "for key share")
                                .chain(list -> Sql.of(
                                                "insert into mailbox.contacts values (?, ?, ?, ?, ?)",
                                                Ids.next(),
                                                idOf(list),
                                                email,
                                                name,
                                                metadata)
                                        .add("on conflict do nothing returning *")
                                        .first(transaction, ContactRpc::contactOf)))
                .map(added -> added.orElseThrow(
                        () -> new Refusal(Reason.REASON_CONTACT_EXISTS, "The list has " + email + " already.")))
                .map(contact ->
                        AddContactResponse.newBuilder().setContact(contact).build());
    }

    @Override
    public Uni<RemoveContactResponse> removeContact(RemoveContactRequest request) {
        return find(request.getCaller(), request.getList())
                .chain(list -> Sql.of(
                                "delete from mailbox.contacts where list_id = ? and id = ? returning id",
                                idOf(list),
                                Ids.orNotFound(request.getId(), "contact"))
                        .first(database, row -> RemoveContactResponse.getDefaultInstance()))
                .map(removed -> removed.orElseThrow(() -> Ids.unknown("contact")));
    }

    private <T> Uni<T> adding(Caller caller, MailboxRef ref, BiFunction<Transaction, Mailbox, Uni<T>> insert) {
        return database.transaction(transaction -> mailboxes
                .locked(transaction, caller, ref)
                .call(mailbox -> Sql.of(
                                "select coalesce(sum(contacts + 1), 0)::bigint from (" + LISTS
                                        + " where mailbox_id = ?) lists",
                                mailbox.id)
                        .single(transaction, row -> row.getLong(0))
                        .invoke(caps::checkContacts))
                .chain(mailbox -> insert.apply(transaction, mailbox)));
    }

    private Uni<Mailbox> mailbox(Caller caller, MailboxRef ref) {
        return Panache.withSession(() -> mailboxes.named(caller, ref));
    }

    private Uni<ContactListInfo> find(Caller caller, ContactListRef ref) {
        return mailbox(caller, ref.getMailbox()).chain(mailbox -> find(database, mailbox, ref.getId(), ""));
    }

    private static Uni<ContactListInfo> find(SqlExecutor database, Mailbox mailbox, String id, String lock) {
        return Sql.of(LISTS + " where mailbox_id = ? and id = ? " + lock, mailbox.id, Ids.orNotFound(id, "list"))
                .first(database, ContactRpc::listOf)
                .map(found -> found.orElseThrow(() -> Ids.unknown("list")));
    }

    private static UUID idOf(ContactListInfo list) {
        return UUID.fromString(list.getId());
    }

    private static ContactListInfo listOf(Row row) {
        return ContactListInfo.newBuilder()
                .setId(row.getUUID("id").toString())
                .setName(row.getString("name"))
                .setDescription(row.getString("description"))
                .setContactCount(row.getLong("contacts"))
                .setCreatedAt(Times.toProto(row.getOffsetDateTime("created_at").toInstant()))
                .build();
    }

    private static ContactInfo contactOf(Row row) {
        return ContactInfo.newBuilder()
                .setId(row.getUUID("id").toString())
                .setEmail(row.getString("email"))
                .setDisplayName(row.getString("display_name"))
                .setMetadata(row.getString("metadata"))
                .setCreatedAt(Times.toProto(row.getOffsetDateTime("created_at").toInstant()))
                .build();
    }
}
