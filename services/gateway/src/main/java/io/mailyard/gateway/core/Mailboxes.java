package io.mailyard.gateway.core;

import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Meter;
import io.mailyard.gateway.input.Params;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.mailbox.CreateMailboxRequest;
import io.mailyard.proto.mailbox.CreateMailboxResponse;
import io.mailyard.proto.mailbox.DeleteMailboxRequest;
import io.mailyard.proto.mailbox.GetMailboxRequest;
import io.mailyard.proto.mailbox.GetMailboxResponse;
import io.mailyard.proto.mailbox.ListMailboxesRequest;
import io.mailyard.proto.mailbox.ListMailboxesResponse;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.NewMailbox;
import io.mailyard.proto.mailbox.UpdateMailboxRequest;
import io.mailyard.proto.mailbox.UpdateMailboxResponse;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;

/** The mailbox calls that every API shares, for the current request's caller. */
@Singleton
public final class Mailboxes {
    private final Call call;
    private final Stubs stubs;

    Mailboxes(Call call, Stubs stubs) {
        this.call = call;
        this.stubs = stubs;
    }

    public static MailboxRef withId(String id) {
        return MailboxRef.newBuilder().setId(id).build();
    }

    public static String localPart(MailboxInfo mailbox) {
        return mailbox.getAddress().substring(0, mailbox.getAddress().indexOf('@'));
    }

    public static String domain(MailboxInfo mailbox) {
        return mailbox.getAddress().substring(mailbox.getAddress().indexOf('@') + 1);
    }

    public Uni<CreateMailboxResponse> create(NewMailbox.Builder wish, RoutingContext exchange) {
        return create(CreateMailboxRequest.newBuilder().setMailbox(wish), exchange);
    }

    /** Heeds Idempotency-Key, and has the Op given back when nothing new was made. */
    public Uni<CreateMailboxResponse> create(CreateMailboxRequest.Builder request, RoutingContext exchange) {
        return stubs.mailboxes()
                .createMailbox(request.setCaller(call.caller())
                        .setIdempotency(Params.idempotency(exchange.request()))
                        .build())
                .invoke(made -> {
                    if (made.getExisted() || made.getReplayed()) {
                        Meter.madeNothingNew(exchange);
                    }
                });
    }

    /** Newest first. */
    public Uni<List<MailboxInfo>> list(boolean withCounts) {
        return stubs.mailboxes()
                .listMailboxes(ListMailboxesRequest.newBuilder()
                        .setCaller(call.caller())
                        .setWithCounts(withCounts)
                        .build())
                .map(ListMailboxesResponse::getMailboxesList);
    }

    public Uni<MailboxInfo> get(MailboxRef mailbox) {
        return stubs.mailboxes()
                .getMailbox(GetMailboxRequest.newBuilder()
                        .setCaller(call.caller())
                        .setMailbox(mailbox)
                        .build())
                .map(GetMailboxResponse::getMailbox);
    }

    public Uni<UpdateMailboxResponse> update(MailboxRef mailbox, UpdateMailboxRequest.Builder change) {
        return stubs.mailboxes()
                .updateMailbox(
                        change.setCaller(call.caller()).setMailbox(mailbox).build());
    }

    public Uni<Void> delete(MailboxRef mailbox) {
        return stubs.mailboxes()
                .deleteMailbox(DeleteMailboxRequest.newBuilder()
                        .setCaller(call.caller())
                        .setMailbox(mailbox)
                        .build())
                .replaceWithVoid();
    }
}
