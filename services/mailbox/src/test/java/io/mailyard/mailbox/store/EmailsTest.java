package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mailbox.store.TestMailbox.Mail;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.model.UniqueIds;
import io.mailyard.proto.mail.EmailSummary;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EmailsTest {
    final TestMailbox mailbox = new TestMailbox();

    @Test
    void everyFieldOfASummaryComesBackAsItWasStored() {
        var mail = new Mail("Büro \"{x}\" \\ '--");
        mail.summary
                .setTag("Tag")
                .setFromEmail("ann@x.test")
                .setFromName("Ann")
                .setPreviewText("Hello")
                .setHasAttachments(true)
                .setRead(true)
                .setBlocked(true)
                .setOutgoing(true)
                .addCodes("482913")
                .setDate(Times.toProto(Instant.EPOCH))
                .setSmtpUser("suite")
                .addAllSentTo(List.of("a@x.test", "Bo <b@x.test>", "c@x.test"))
                .addLabels("a, \"b\"")
                .setThreadId(mail.id.toString())
                .setMailboxId(mailbox.owner.mailboxId().toString())
                .setWorkspaceId(mailbox.owner.workspaceId().toString());
        mail.addressees = List.of("a@x.test", "Bo <b@x.test>", "c@x.test", "d@x.test");
        mailbox.store(mail);

        assertThat(mail.summary.getAllFields().keySet())
                .as("the fields that this test sets")
                .containsAll(EmailSummary.getDescriptor().getFields());
        assertThat(find(mail).live()).contains(mail.summary.build());
    }

    @Test
    void anExpiredEmailIsKnownAsExpiredBeforeAndAfterItsRemovalAndADeletedOneIsNot() {
        Instant expiry = Instant.now().minusSeconds(5).truncatedTo(ChronoUnit.SECONDS);
        var expired = new Mail("expired").with(mail -> mail.expiresAt = expiry);
        var deleted = new Mail("deleted");
        mailbox.store(expired, deleted);
        var asExpired = new EmailLookups.Found<>(mailbox.owner, Optional.empty(), expiry);
        assertThat(find(expired)).isEqualTo(asExpired);

        await(Removal.remove(DATABASE, mailbox.all));

        assertThat(find(expired)).isEqualTo(asExpired);
        assertThat(find(deleted)).isEqualTo(new EmailLookups.Found<>(mailbox.owner, Optional.empty(), null));
        assertThat(await(new EmailLookups(DATABASE).find(Ids.next(), EmailColumns.ID)))
                .isEmpty();
    }

    @Test
    void lookUpsThatComeTogetherEachGetTheirOwnEmail() {
        Mail[] mails = IntStream.range(0, 3 * EmailLookups.IN_ONE_QUERY)
                .mapToObj(number -> new Mail("Mail " + number))
                .toArray(Mail[]::new);
        mailbox.store(mails);
        await(Removal.remove(DATABASE, Selection.ofIds(List.of(mails[7].id))));
        List<UUID> ids = Stream.concat(Stream.of(mails).map(mail -> mail.id), Stream.of(mails[9].id, Ids.next()))
                .toList();
        var lookups = new EmailLookups(DATABASE);

        var found = await(Uni.join()
                .all(ids.stream()
                        .map(id -> lookups.find(id, EmailColumns.SUMMARY))
                        .toList())
                .andFailFast());

        List<String> expected = new ArrayList<>(
                Stream.of(mails).map(mail -> mail.summary.getSubject()).toList());
        expected.set(7, "deleted");
        expected.addAll(List.of("Mail 9", "unknown"));
        assertThat(found)
                .map(one -> one.map(known ->
                                known.live().map(EmailSummary::getSubject).orElse("deleted"))
                        .orElse("unknown"))
                .isEqualTo(expected);
    }

    @Test
    void aQueryThatHangsHoldsUpNoLaterLookUp() throws InterruptedException {
        var mail = new Mail("later");
        mailbox.store(mail);
        var first = new AtomicBoolean(true);
        var lookups = new EmailLookups(
                (sql, values) -> first.getAndSet(false) ? Uni.createFrom().nothing() : DATABASE.execute(sql, values));

        lookups.find(mail.id, EmailColumns.ID).subscribe().with(never -> {});
        Thread.sleep(150);

        assertThat(await(lookups.find(mail.id, EmailColumns.ID)).orElseThrow().live())
                .contains(mail.id);
    }

    @Test
    void aReplayLearnsOfStoredEmailsRemovedOnesAndDeletedAccounts() {
        var stored = new Mail("stored");
        var removed = new Mail("removed");
        mailbox.store(stored, removed);
        UUID account = mailbox.owner.accountId();
        await(Removal.remove(DATABASE, Selection.ofIds(List.of(removed.id))));
        await(Tombstones.addAccount(DATABASE, account));

        assertThat(await(Emails.known(DATABASE, List.of(stored.id, removed.id, Ids.next()))))
                .isEqualTo(Set.of(stored.id, removed.id));
        assertThat(await(Tombstones.deletedAmong(DATABASE, Set.of(account, Ids.next()))))
                .containsExactly(account);
    }

    @Test
    void aMessageIdNamesTheFirstEmailThatHasItAndAStandInNamesAnother() {
        var first = new Mail("first").with(mail -> mail.content.setMessageId("<a@x.test>"));
        var second = new Mail("second").with(mail -> mail.content.setMessageId("<a@x.test>"));
        var answer = new Mail("answer").with(mail -> mail.content.setInReplyTo("<absent@x.test>"));
        mailbox.store(first, second, answer);

        assertThat(withMessageId("<a@x.test>")).contains(first.id);
        assertThat(withMessageId(UniqueIds.ofMessage(second.id.toString(), ""))).contains(second.id);
        assertThat(withMessageId("<absent@x.test>")).isEmpty();
    }

    private Optional<UUID> withMessageId(String id) {
        return await(Emails.withMessageIds(DATABASE, mailbox.all, List.of(id))).stream()
                .map(email -> UUID.fromString(email.getSummary().getId()))
                .findFirst();
    }

    private static EmailLookups.Found<EmailSummary> find(Mail mail) {
        return await(new EmailLookups(DATABASE).find(mail.id, EmailColumns.SUMMARY))
                .orElseThrow();
    }
}
