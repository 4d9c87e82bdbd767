package io.mailyard.gateway.core.caught;

import com.google.protobuf.UnsafeByteOperations;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mailbox.CatchMailRequest;
import io.mailyard.proto.mailbox.CaughtIds;
import io.mailyard.proto.mailbox.CaughtMail;
import io.mailyard.proto.mailbox.CaughtMailService;
import io.mailyard.proto.mailbox.CaughtTerm;
import io.mailyard.proto.mailbox.DeleteCaughtRequest;
import io.mailyard.proto.mailbox.LabelCaughtRequest;
import io.mailyard.proto.mailbox.ListCaughtRequest;
import io.mailyard.proto.mailbox.ListCaughtResponse;
import io.mailyard.proto.mailbox.MarkCaughtRequest;
import io.mailyard.proto.mailbox.RenameCaughtLabelRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** The calls about the mail that test mode caught. Only routes of test mode's port may make them. */
@Singleton
public record CaughtMails(CaughtMailService service) {
    public static List<CaughtTerm> withIds(Stream<UUID> ids) {
        return List.of(CaughtTerm.newBuilder()
                .setIds(CaughtIds.newBuilder().addAllIds(ids.map(UUID::toString).toList()))
                .build());
    }

    public static List<CaughtTerm> only(CaughtMail mail) {
        return withIds(Stream.of(UUID.fromString(mail.getId())));
    }

    /** Stores a mail as if it had come by SMTP, and gives its id. */
    public Uni<String> add(byte[] raw, String from, List<String> to) {
        String id = Ids.next().toString();
        return service.catchMail(CatchMailRequest.newBuilder()
                        .setTransactionId(id)
                        .setRaw(Raw.newBuilder().setInline(UnsafeByteOperations.unsafeWrap(raw)))
                        .setSize(raw.length)
                        .setEnvelopeFrom(from)
                        .addAllEnvelopeTo(to)
                        .build())
                .replaceWith(id);
    }

    /** With the counts. */
    public Uni<ListCaughtResponse> list(ListCaughtRequest.Builder request) {
        return service.listCaught(request.setWithCounts(true).build());
    }

    public Uni<ListCaughtResponse> counts() {
        return list(ListCaughtRequest.newBuilder());
    }

    public Uni<Optional<CaughtMail>> newest(List<CaughtTerm> terms) {
        return service.listCaught(ListCaughtRequest.newBuilder()
                        .addAllTerms(terms)
                        .setLimit(1)
                        .build())
                .map(page -> page.getMailsList().stream().findFirst());
    }

    public Uni<CaughtMail> find(List<CaughtTerm> terms) {
        return newest(terms).map(found -> found.orElseThrow(() -> Refusal.notFound("Message not found")));
    }

    public Uni<Void> mark(List<CaughtTerm> terms, boolean read) {
        return service.markCaught(MarkCaughtRequest.newBuilder()
                        .addAllTerms(terms)
                        .setRead(read)
                        .build())
                .replaceWithVoid();
    }

    public Uni<Void> label(List<CaughtTerm> terms, List<String> labels) {
        return service.labelCaught(LabelCaughtRequest.newBuilder()
                        .addAllTerms(terms)
                        .addAllLabels(labels)
                        .build())
                .replaceWithVoid();
    }

    /** With no new name, it removes the label. */
    public Uni<Void> renameLabel(String label, Optional<String> renamed) {
        RenameCaughtLabelRequest.Builder request =
                RenameCaughtLabelRequest.newBuilder().setLabel(label);
        renamed.ifPresent(request::setNewLabel);
        return service.renameCaughtLabel(request.build()).replaceWithVoid();
    }

    /** With no terms, it deletes all. */
    public Uni<Void> delete(List<CaughtTerm> terms) {
        return service.deleteCaught(
                        DeleteCaughtRequest.newBuilder().addAllTerms(terms).build())
                .replaceWithVoid();
    }
}
