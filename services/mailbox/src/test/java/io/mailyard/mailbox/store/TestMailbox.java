package io.mailyard.mailbox.store;

import com.google.protobuf.ByteString;
import io.mailyard.address.Address;
import io.mailyard.async.Unis;
import io.mailyard.database.Sql;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.RecipientStatuses;
import io.mailyard.proto.mail.Verdicts;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A mailbox of one test's own. Its emails are told apart by their subjects. */
public final class TestMailbox {
    static final PageRange OLDEST_FIRST = new PageRange(0, Long.MAX_VALUE, true, 10_000, 0);
    static final PageRange NEWEST_FIRST = new PageRange(0, Long.MAX_VALUE, false, 10_000, 0);

    /** An email to store. */
    static final class Mail {
        final UUID id = Ids.next();
        final EmailSummary.Builder summary = EmailSummary.newBuilder().setId(id.toString());
        final EmailContent.Builder content = EmailContent.newBuilder();
        List<String> addressees = List.of();
        Instant expiresAt;
        String blobKey;
        UUID contentId;
        long size = 3;
        UUID transactionId = Ids.next();
        UUID importKey;
        String detail = "";

        Mail(String subject) {
            summary.setSubject(subject);
        }

        Mail with(Consumer<Mail> change) {
            change.accept(this);
            return this;
        }
    }

    public final Owner owner;
    public final String address = Ids.next() + "@x.test";
    final Selection all;

    public TestMailbox() {
        owner = new Owner(Ids.next(), Ids.next(), Ids.next());
        all = Selection.ownedBy(owner);
        Unis.await(Sql.of(
                        "insert into mailbox.mailboxes values (?, ?, ?, null,",
                        owner.mailboxId(),
                        owner.accountId(),
                        owner.workspaceId())
                .add("?, '', '', '', false, false, null, now(), now())", address)
                .update(TestDatabase.DATABASE));
    }

    private TestMailbox(Owner owner) {
        this.owner = owner;
        this.all = Selection.ownedBy(owner).sentTo(Address.parse(address));
    }

    static TestMailbox disposable() {
        return new TestMailbox(Owner.NOBODY);
    }

    /** Their subjects are their numbers, from 0. */
    List<Mail> fill(int count) {
        Mail[] mails = IntStream.range(0, count)
                .mapToObj(i -> new Mail(Integer.toString(i)))
                .toArray(Mail[]::new);
        store(mails);
        return List.of(mails);
    }

    long total() {
        return Unis.await(new EmailList(all, null, null, List.of()).count(TestDatabase.DATABASE));
    }

    /** Also those that nobody can see any more. */
    long rows() {
        return TestDatabase.number(Sql.of("select count(*) from mailbox.emails where ?", all.conditionWithExpired()));
    }

    void index() {
        Unis.await(SearchIndex.missingIn(TestDatabase.DATABASE, all, 100)
                .chain(pending -> SearchIndex.add(
                        TestDatabase.DATABASE,
                        pending.stream().map(SearchIndex.Pending::toEntry).toList())));
    }

    /** In one transaction. */
    void store(Mail... mails) {
        List<ThreadMember> members = Stream.of(mails)
                .map(mail -> ThreadMember.of(mail.id, owner, address, mail.content.build()))
                .toList();
        TestDatabase.inTransaction(transaction -> Positions.reserve(
                        transaction, Collections.nCopies(mails.length, Positions.Clock.of(owner, address)))
                .chain(first -> Threading.place(transaction, members)
                        .chain(places -> Emails.insert(
                                transaction,
                                IntStream.range(0, mails.length)
                                        .mapToObj(i -> row(mails[i], first + i, places.get(i)))
                                        .toList())))
                .call(() -> EmailBodies.insert(
                        transaction,
                        Stream.of(mails)
                                .filter(mail -> mail.contentId == null)
                                .map(mail -> new EmailBodies.Body(mail.id, packed(mail)))
                                .toList()))
                .call(() -> SearchIndex.queue(
                        transaction, Stream.of(mails).map(mail -> mail.id).toList())));
    }

    List<EmailSummary> list(PageRange range, Condition... conditions) {
        return Unis.await(new EmailList(all, false, null, List.of(conditions))
                .read(TestDatabase.DATABASE, range, EmailColumns.SUMMARY));
    }

    public List<String> subjects(Condition... conditions) {
        return list(OLDEST_FIRST, conditions).stream()
                .map(EmailSummary::getSubject)
                .toList();
    }

    private static CompressedEmail packed(Mail mail) {
        Raw raw = mail.blobKey == null
                ? Raw.newBuilder().setInline(ByteString.copyFromUtf8("raw")).build()
                : Raw.newBuilder().setBlobKey(mail.blobKey).build();
        return CompressedEmail.of(mail.content.build(), raw);
    }

    private NewEmail row(Mail mail, long position, Threading.Place place) {
        return new NewEmail(
                mail.summary.setAddress(address).setPosition(position).build(),
                owner,
                place,
                "ann@x.test",
                mail.size,
                mail.expiresAt,
                false,
                mail.addressees,
                RecipientStatuses.getDefaultInstance(),
                Verdicts.getDefaultInstance(),
                mail.contentId == null ? mail.blobKey : null,
                mail.contentId,
                new NewEmail.Arrival(
                        "192.0.2.1", mail.transactionId, mail.content.getMessageId(), mail.detail, mail.importKey));
    }
}
