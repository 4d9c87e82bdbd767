package io.mailyard.delivery.webhook;

import io.mailyard.async.Unis;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.auth.GetWorkspaceRequest;
import io.mailyard.proto.auth.WorkspaceService;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.delivery.Focus;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mailbox.GetMailboxRequest;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.MailboxService;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Checks the mailboxes and workspaces that a webhook is narrowed to, and spells them as events do. */
@Singleton
record WebhookFilters(MailboxService mailboxService, WorkspaceService workspaceService) {
    private static final int MOST = 100;

    static boolean takesIn(Focus focus, MailEvent event) {
        return focus.equals(Focus.getDefaultInstance())
                || focus.getAddressesList().contains(event.getAddress())
                || focus.getWorkspaceIdsList().contains(event.getWorkspaceId());
    }

    /** What is added must be within the caller's scope. What is removed need not exist any more. */
    Uni<Focus> changed(Caller caller, Focus focus, Focus add, Focus remove) {
        checkSize(add);
        List<String> gone = Stream.concat(
                        remove.getAddressesList().stream()
                                .map(address -> Inputs.address(address).base()),
                        remove.getWorkspaceIdsList().stream()
                                .map(id -> id.strip().toLowerCase(Locale.ROOT)))
                .toList();
        return Unis.inTurn(add.getAddressesList(), address -> mailbox(caller, address))
                .chain(addresses -> Unis.inTurn(add.getWorkspaceIdsList(), id -> workspace(caller, id))
                        .map(workspaces -> Focus.newBuilder()
                                .addAllAddresses(merged(focus.getAddressesList(), addresses, gone))
                                .addAllWorkspaceIds(merged(focus.getWorkspaceIdsList(), workspaces, gone))
                                .build()))
                .invoke(WebhookFilters::checkSize);
    }

    private Uni<String> mailbox(Caller caller, String address) {
        return mailboxService
                .getMailbox(GetMailboxRequest.newBuilder()
                        .setCaller(caller)
                        .setMailbox(MailboxRef.newBuilder().setName(address.strip()))
                        .build())
                .map(found -> found.getMailbox().getAddress());
    }

    private Uni<String> workspace(Caller caller, String id) {
        return workspaceService
                .getWorkspace(GetWorkspaceRequest.newBuilder()
                        .setCaller(caller)
                        .setId(id)
                        .build())
                .map(found -> found.getWorkspace().getId());
    }

    private static List<String> merged(List<String> held, List<String> added, List<String> gone) {
        return Stream.concat(held.stream(), added.stream())
                .distinct()
                .filter(entry -> !gone.contains(entry))
                .toList();
    }

    private static void checkSize(Focus focus) {
        if (focus.getAddressesCount() + focus.getWorkspaceIdsCount() > MOST) {
            throw Refusal.invalid("A webhook can name " + MOST + " mailboxes and workspaces.");
        }
    }
}
