package io.mailyard.mailbox.folder;

import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.mailbox.retention.Removal;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Times;
import io.mailyard.proto.mail.Verdicts;
import io.mailyard.proto.mailbox.AppendRequest;
import io.mailyard.proto.mailbox.AppendResponse;
import io.mailyard.proto.mailbox.CopyRequest;
import io.mailyard.proto.mailbox.CopyResponse;
import io.mailyard.proto.mailbox.ExpungeRequest;
import io.mailyard.proto.mailbox.ExpungeResponse;
import io.mailyard.proto.mailbox.FlagChange;
import io.mailyard.proto.mailbox.FolderMessage;
import io.mailyard.proto.mailbox.FolderService;
import io.mailyard.proto.mailbox.ListFolderRequest;
import io.mailyard.proto.mailbox.ListFolderResponse;
import io.mailyard.proto.mailbox.StoreFlagsRequest;
import io.mailyard.proto.mailbox.StoreFlagsResponse;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;

@GrpcService
public class FolderRpc implements FolderService {
    private final Pool database;
    private final Filing filing;

    FolderRpc(Pool database, Filing filing) {
        this.database = database;
        this.filing = filing;
    }

    // The digest is taken first, so that a change in between makes it stale and not the list.
    @Override
    public Uni<ListFolderResponse> listFolder(ListFolderRequest request) {
        FolderView folder = FolderView.of(request.getCaller(), request.getFolder());
        ListFolderResponse.Builder answer = ListFolderResponse.newBuilder();
        return folder.numberNewMail(database)
                .invoke(counters ->
                        answer.setUidValidity(counters.uidValidity()).setUidNext(counters.uidNext()))
                .chain(() -> Sql.of("select count(*)::int, (count(*) filter (where not read))::int,")
                        .add("coalesce(bit_xor(hashtextextended(read || flags::text, uid)), 0)")
                        .add("? and uid < ?", folder.messages(), Integer.toUnsignedLong(answer.getUidNext()))
                        .single(
                                database,
                                row -> answer.setTotal(row.getInteger(0))
                                        .setUnseen(row.getInteger(1))
                                        .setState(row.getLong(2))))
                .chain(() -> Sql.of("select " + FolderRows.MESSAGE + " ?", folder.messages())
                        .add(
                                "and uid > ? and uid < ?",
                                Integer.toUnsignedLong(request.getAfterUid()),
                                Integer.toUnsignedLong(answer.getUidNext()))
                        .add("order by uid limit ?", request.getLimit())
                        .list(database, FolderRows::message))
                .map(messages -> answer.addAllMessages(messages).build());
    }

    @Override
    public Uni<StoreFlagsResponse> storeFlags(StoreFlagsRequest request) {
        Sql messages = FolderView.of(request.getCaller(), request.getFolder()).messages(request.getUidsList());
        return database.withTransaction(transaction -> Sql.of("select " + FolderRows.MESSAGE + " ?", messages)
                        .add("order by uid for no key update of emails, folder_messages")
                        .list(transaction, FolderRows::message)
                        .map(found -> found.stream()
                                .map(message -> message.toBuilder()
                                        .clearFlags()
                                        .addAllFlags(Flags.changed(
                                                message.getFlagsList(), request.getChange(), request.getFlagsList()))
                                        .build())
                                .toList())
                        .call(changed -> FolderRows.write(transaction, changed)))
                .map(changed ->
                        StoreFlagsResponse.newBuilder().addAllMessages(changed).build());
    }

    @Override
    public Uni<ExpungeResponse> expunge(ExpungeRequest request) {
        FolderView folder = FolderView.of(request.getCaller(), request.getFolder());
        Sql messages = request.getUidsCount() == 0 ? folder.messages() : folder.messages(request.getUidsList());
        return Sql.of("select uid, id ? and ? = any(flags) order by uid", messages, Flags.DELETED)
                .list(database, row -> row)
                .call(rows -> Removal.removeInSteps(database, Sql.of("id = any(?)", (Object)
                        rows.stream().map(row -> row.getUUID("id")).toArray(UUID[]::new))))
                .map(rows -> ExpungeResponse.newBuilder()
                        .addAllUids(rows.stream()
                                .map(row -> row.getLong("uid").intValue())
                                .toList())
                        .build());
    }

    @Override
    public Uni<AppendResponse> append(AppendRequest request) {
        FolderView folder = FolderView.of(request.getCaller(), request.getFolder());
        FolderMessage message = FolderMessage.newBuilder()
                .addAllFlags(Flags.changed(List.of(), FlagChange.FLAG_CHANGE_REPLACE, request.getFlagsList()))
                .setInternalDate(request.hasInternalDate() ? request.getInternalDate() : Times.toProto(Instant.now()))
                .build();
        Filing.Item item = new Filing.Item(request.getRaw(), message, "", Verdicts.getDefaultInstance());
        Uni<Optional<Filing.Filed>> claim = folder.outgoing()
                ? filing.claimSentCopy(request.getCaller(), folder, item)
                : Uni.createFrom().item(Optional.empty());
        return claim.chain(claimed -> claimed.isPresent()
                        ? Uni.createFrom().item(claimed.get())
                        : filing.file(request.getCaller(), folder, List.of(item)))
                .map(filed -> AppendResponse.newBuilder()
                        .setUidValidity(filed.uidValidity())
                        .setUid(filed.uids().get(0))
                        .build());
    }

    @Override
    public Uni<CopyResponse> copy(CopyRequest request) {
        Sql messages = FolderView.of(request.getCaller(), request.getFrom()).messages(request.getUidsList());
        return Sql.of("select " + FolderRows.MESSAGE + ", " + EmailRows.RAW + ", envelope_from, verdicts ?", messages)
                .list(
                        database,
                        row -> new Filing.Item(
                                EmailRows.raw(row),
                                FolderRows.message(row),
                                row.getString("envelope_from"),
                                Rows.message(row, "verdicts", Verdicts.parser())))
                .map(items -> inOrder(items, request.getUidsList()))
                .chain(items ->
                        filing.file(request.getCaller(), FolderView.of(request.getCaller(), request.getTo()), items))
                .map(filed -> CopyResponse.newBuilder()
                        .setUidValidity(filed.uidValidity())
                        .addAllUids(filed.uids())
                        .build());
    }

    private static List<Filing.Item> inOrder(List<Filing.Item> items, List<Integer> uids) {
        Map<Integer, Filing.Item> byUid =
                items.stream().collect(Collectors.toMap(item -> item.message().getUid(), item -> item));
        return uids.stream()
                .map(uid -> Optional.ofNullable(byUid.get(uid))
                        .orElseThrow(() -> Refusal.notFound("A message has been deleted.")))
                .toList();
    }
}
