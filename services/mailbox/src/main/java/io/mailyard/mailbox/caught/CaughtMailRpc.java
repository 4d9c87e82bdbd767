package io.mailyard.mailbox.caught;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.mailbox.store.CaughtMails;
import io.mailyard.mailbox.store.PageRange;
import io.mailyard.proto.mailbox.CatchMailRequest;
import io.mailyard.proto.mailbox.CatchMailResponse;
import io.mailyard.proto.mailbox.CaughtMailService;
import io.mailyard.proto.mailbox.DeleteCaughtRequest;
import io.mailyard.proto.mailbox.DeleteCaughtResponse;
import io.mailyard.proto.mailbox.LabelCaughtRequest;
import io.mailyard.proto.mailbox.LabelCaughtResponse;
import io.mailyard.proto.mailbox.ListCaughtRequest;
import io.mailyard.proto.mailbox.ListCaughtResponse;
import io.mailyard.proto.mailbox.MarkCaughtRequest;
import io.mailyard.proto.mailbox.MarkCaughtResponse;
import io.mailyard.proto.mailbox.RenameCaughtLabelRequest;
import io.mailyard.proto.mailbox.RenameCaughtLabelResponse;
import io.mailyard.routing.CaughtCounters;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.Optional;

@GrpcService
public record CaughtMailRpc(Database database, MailCatcher catcher, CaughtChanges changes, CaughtCounters counters)
        implements CaughtMailService {
    @Override
    public Uni<CatchMailResponse> catchMail(CatchMailRequest request) {
        return catcher.take(request)
                .invoke(() -> {
                    counters.add(CaughtCounters.Count.ACCEPTED, 1);
                    counters.add(CaughtCounters.Count.ACCEPTED_BYTES, request.getSize());
                })
                .replaceWith(CatchMailResponse.getDefaultInstance());
    }

    @Override
    public Uni<ListCaughtResponse> listCaught(ListCaughtRequest request) {
        CaughtMails matching = new CaughtMails(CaughtChanges.ALL, request.getTermsList());
        PageRange range = PageRange.of(0, request.hasBefore(), request.getBefore(), false, request.getLimit())
                .skipping(request.getOffset());
        return matching.read(database, range)
                .map(ListCaughtResponse.newBuilder()::addAllMails)
                .call(answer -> request.getWithCounts() ? addCounts(matching, answer) : Unis.done())
                .map(ListCaughtResponse.Builder::build);
    }

    @Override
    public Uni<MarkCaughtResponse> markCaught(MarkCaughtRequest request) {
        return changes.mark(request.getTermsList(), request.getRead())
                .replaceWith(MarkCaughtResponse.getDefaultInstance());
    }

    @Override
    public Uni<LabelCaughtResponse> labelCaught(LabelCaughtRequest request) {
        return changes.label(request.getTermsList(), request.getLabelsList())
                .replaceWith(LabelCaughtResponse.getDefaultInstance());
    }

    @Override
    public Uni<RenameCaughtLabelResponse> renameCaughtLabel(RenameCaughtLabelRequest request) {
        return changes.rename(
                        request.getLabel(),
                        request.hasNewLabel() ? Optional.of(request.getNewLabel()) : Optional.empty())
                .replaceWith(RenameCaughtLabelResponse.getDefaultInstance());
    }

    @Override
    public Uni<DeleteCaughtResponse> deleteCaught(DeleteCaughtRequest request) {
        return changes.delete(request.getTermsList())
                .map(deleted ->
                        DeleteCaughtResponse.newBuilder().setDeleted(deleted).build());
    }

    private Uni<Map<String, Long>> addCounts(CaughtMails matching, ListCaughtResponse.Builder answer) {
        CaughtMails all = new CaughtMails(CaughtChanges.ALL, List.of());
        return matching.count(database)
                .invoke(answer::setMatching)
                .chain(count -> matching.terms().isEmpty() ? Uni.createFrom().item(count) : all.count(database))
                .invoke(answer::setAll)
                .chain(() -> all.labels(database))
                .invoke(answer::putAllLabels);
    }
}
