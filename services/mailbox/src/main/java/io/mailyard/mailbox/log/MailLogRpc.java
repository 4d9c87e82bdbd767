package io.mailyard.mailbox.log;

import io.mailyard.address.Address;
import io.mailyard.database.Database;
import io.mailyard.database.LogPage;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.mailbox.store.MailLogQuery;
import io.mailyard.mailbox.store.Outcome;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.ListMailLogRequest;
import io.mailyard.proto.mailbox.ListMailLogResponse;
import io.mailyard.proto.mailbox.MailLogService;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

@GrpcService
public record MailLogRpc(Database database, Access access, MailLogSettings settings) implements MailLogService {
    @Override
    public Uni<ListMailLogResponse> listMailLog(ListMailLogRequest request) {
        Optional<Address> address = given(request.getAddress()).map(Inputs::address);
        Uni<MailLogQuery> scope = request.getEverything()
                ? Uni.createFrom().item(MailLogQuery.ofEverybody())
                : access.logged(request.getCaller(), address).map(MailLogQuery::within);
        return scope.map(query -> narrowed(address.map(query::about).orElse(query), request))
                .chain(query -> query.read(database, LogPage.keptFor(settings.keep(), request.getRange())))
                .map(page -> {
                    ListMailLogResponse.Builder answer =
                            ListMailLogResponse.newBuilder().addAllEntries(page.entries());
                    page.nextBefore().ifPresent(answer::setNextBefore);
                    return answer.build();
                });
    }

    private static MailLogQuery narrowed(MailLogQuery scope, ListMailLogRequest request) {
        MailLogQuery query = given(request.getFrom()).map(scope::from).orElse(scope);
        query = given(request.getMessageId())
                .map(MailLogRpc::bracketed)
                .map(query::withMessageId)
                .orElse(query);
        query = given(request.getTransactionId())
                .map(MailLogRpc::transactionId)
                .map(query::inTransaction)
                .orElse(query);
        return given(request.getOutcome())
                .map(MailLogRpc::outcome)
                .map(query::withOutcome)
                .orElse(query);
    }

    private static Optional<String> given(String field) {
        return Optional.of(field).filter(text -> !text.isEmpty());
    }

    private static String bracketed(String messageId) {
        return messageId.startsWith("<") ? messageId : "<" + messageId + ">";
    }

    private static UUID transactionId(String text) {
        return Ids.parse(text)
                .orElseThrow(() ->
                        Refusal.invalid("transaction_id must be the UUID that SMTP's 250 or a send answered with."));
    }

    private static Outcome outcome(String word) {
        return Stream.of(Outcome.values())
                .filter(outcome -> outcome.word().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("outcome must be one of "
                        + Stream.of(Outcome.values()).map(Outcome::word).collect(Collectors.joining(", ")) + "."));
    }
}
