package io.mailyard.tests.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Takes random steps, and after each compares the API with a model in memory. {@code -Dmodel.seed} chooses the steps,
 * and {@code -Dmodel.minutes} has it go on for that long.
 */
@OnReplicas
class ModelIT {
    static final long SEED = Long.getLong("model.seed", 1);
    static final int LEAST_STEPS = 22;
    static final int MOST_EMAILS = 4_500;
    /** Past a page, a step of the indexer, a poll of Kafka, a step of a bulk change and a step of a removal. */
    static final List<Integer> COPIES = List.of(1, 2, 51, 101, 501, 1_001, 2_001);

    static final List<String> PARTS = List.of("standalone", "postgres", "kafka", "redis");

    final Random random = new Random(SEED);
    final Mailyard mailyard = Installations.separate("model", Map.of("MAILYARD_KAFKA_PARTITIONS", "4"));
    final List<MailboxModel> mailboxes = new ArrayList<>();
    final Map<String, Integer> taken = new TreeMap<>();
    Api api;
    int step;

    @AfterEach
    void stop() {
        mailyard.stop();
    }

    @Test
    @Timeout(value = 24, unit = TimeUnit.HOURS)
    void theApiAgreesWithTheModelAfterEveryStep() {
        api = mailyard.start().account("unlimited").newUserToken();
        while (mailboxes.size() < 3) {
            mailboxes.add(
                    new MailboxModel(api, api.make("/v1/me/mailboxes", Map.of()).get("address")));
        }
        Instant end = Instant.now().plus(Duration.ofMinutes(Long.getLong("model.minutes", 0)));
        for (; step < LEAST_STEPS || Instant.now().isBefore(end); step++) {
            MailboxModel mailbox = pick(mailboxes);
            try {
                change(mailbox);
                mailbox.check();
                mailboxes.forEach(each -> assertThat(api.total(each.address)).isEqualTo(each.emails.size()));
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("Step " + step + " of seed " + SEED + " failed, after " + taken, e);
            }
        }
        mailboxes.forEach(mailbox -> mailbox.checkSearch("hello"));
        mailboxes.forEach(mailbox -> send("DELETE", "/v1/me/mailboxes/" + mailbox.address, Map.of()));
        awaitNothingLeft();
        System.out.printf("Seed %d took %d steps: %s%n", SEED, step, taken);
    }

    private void change(MailboxModel mailbox) {
        Map<String, Consumer<MailboxModel>> steps = new TreeMap<>(Map.of(
                "send", this::receive,
                "read", this::read,
                "label", this::label,
                "search", box -> box.checkSearch("hello"),
                "delete one", this::deleteOne,
                "delete a thread", this::deleteThread,
                "delete all", this::deleteAll,
                "delete the mailbox", this::deleteMailbox,
                "retention", this::shortenRetention));
        boolean fills = mailbox.emails.isEmpty() || random.nextInt(3) == 0;
        String name =
                mailbox.emails.size() > MOST_EMAILS ? "delete all" : fills ? "send" : pick(List.copyOf(steps.keySet()));
        taken.merge(name, 1, Integer::sum);
        steps.get(name).accept(mailbox);
    }

    private void receive(MailboxModel mailbox) {
        int copies = pick(COPIES);
        // Copies of the second size share their content, and mail of the third is a blob even when it is alone.
        String padding = ("x".repeat(98) + "\r\n").repeat(pick(copies > 101 ? List.of(0, 30) : List.of(0, 30, 3_000)));
        String subject = "Step " + step;
        mailyard.sendCopies(
                mailbox.address, copies, "Message-ID: <" + step + "@shop.test>\r\n" + Mails.titled(subject) + padding);
        perhapsKill();
        mailbox.expectNew(subject, copies);
    }

    private void read(MailboxModel mailbox) {
        int index = random.nextInt(mailbox.emails.size());
        MailboxModel.Email email = mailbox.emails.get(index);
        String path = "/v1/email/" + email.id();
        assertThat(api.read(path).get("text_body").asText()).startsWith("Hello.");
        assertThat(new String(api.download(path + "/raw"), UTF_8)).contains("Subject: " + subjectOf(email) + "\r\n");
        send("PATCH", path, Map.of("read", !email.read()));
        mailbox.emails.set(
                index,
                new MailboxModel.Email(email.id(), email.name(), email.storedMillis(), !email.read(), email.labels()));
    }

    private void label(MailboxModel mailbox) {
        int index = random.nextInt(mailbox.emails.size());
        MailboxModel.Email email = mailbox.emails.get(index);
        send(
                "PATCH",
                "/v1/email/" + email.id(),
                Map.of(email.labels().isEmpty() ? "add_labels" : "remove_labels", List.of("red")));
        List<String> labels = email.labels().isEmpty() ? List.of("red") : List.of();
        mailbox.emails.set(
                index, new MailboxModel.Email(email.id(), email.name(), email.storedMillis(), email.read(), labels));
    }

    private void deleteOne(MailboxModel mailbox) {
        MailboxModel.Email email = pick(mailbox.emails);
        send("DELETE", "/v1/email/" + email.id(), Map.of());
        mailbox.remove(email::equals);
    }

    /** The copies of one send have one Message-ID, and so are a thread. */
    private void deleteThread(MailboxModel mailbox) {
        MailboxModel.Email email = pick(mailbox.emails);
        String thread = api.read("/v1/email/" + email.id()).get("thread_id").asText();
        send("DELETE", "/v0/inboxes/" + mailbox.address + "/threads/" + thread, Map.of());
        mailbox.remove(other -> subjectOf(other).equals(subjectOf(email)));
    }

    private void deleteAll(MailboxModel mailbox) {
        send("DELETE", "/v1/inbox/" + mailbox.address, Map.of());
        mailbox.remove(any -> true);
        perhapsKill();
    }

    private void deleteMailbox(MailboxModel mailbox) {
        send("DELETE", "/v1/me/mailboxes/" + mailbox.address, Map.of());
        mailbox.remove(any -> true);
        perhapsKill();
        send("POST", "/v1/me/mailboxes", Map.of("local_part", mailbox.address.split("@", -1)[0]));
    }

    /** Sets a retention that one of the emails has reached, and lifts it again. Only the clock decides those in between. */
    private void shortenRetention(MailboxModel mailbox) {
        String path = "/v1/me/mailboxes/" + mailbox.address;
        long seconds =
                Math.max(1, (System.currentTimeMillis() - pick(mailbox.emails).storedMillis()) / 1_000);
        send("PATCH", path, Map.of("retention_seconds", seconds));
        long surelyGone = System.currentTimeMillis() - seconds * 1_000 - 1;
        send("PATCH", path, Collections.singletonMap("retention_seconds", null));
        long surelyKept = System.currentTimeMillis() - seconds * 1_000 + 1;

        Set<MailboxModel.Email> listed = Set.copyOf(mailbox.list());
        mailbox.remove(email ->
                email.storedMillis() < surelyGone || (email.storedMillis() <= surelyKept && !listed.contains(email)));
        perhapsKill();
    }

    /** Straight after a step, whose work is then often still going on. */
    private void perhapsKill() {
        if (random.nextInt(8) == 0) {
            String part = pick(PARTS);
            taken.merge("kill " + part, 1, Integer::sum);
            mailyard.killAndAwaitRestart(part);
            mailyard.awaitReady();
            await().atMost(Duration.ofMinutes(2))
                    .during(Duration.ofSeconds(1))
                    .ignoreExceptions()
                    .until(() -> api.statusOf("GET", "/v1/me/mailboxes", "") == 200
                            && mailyard.offer(Mails.address(), Mails.titled("Probe"))
                                    .startsWith("250"));
        }
    }

    private void awaitNothingLeft() {
        await().atMost(Duration.ofMinutes(2)).untilAsserted(() -> {
            for (String rows : List.of(
                    "emails where account_id is not null",
                    "email_bodies where email_id not in (select id from mailbox.emails)",
                    "search_words",
                    "thread_keys",
                    "bulk_changes",
                    "shared_contents",
                    "set_aside",
                    "tallies")) {
                assertThat(mailyard.servers().postgres().number("select count(*) from mailbox." + rows))
                        .as(rows)
                        .isZero();
            }
            assertThat(Programs.run("find", mailyard.data().resolve("blobs").toString(), "-type", "f", "-name", "*-*-*")
                            .output())
                    .isEmpty();
        });
    }

    private void send(String method, String path, Map<String, ?> body) {
        HttpResponse<String> answer = api.send(method, path, body);
        assertThat(answer.statusCode())
                .as("%s %s: %s", method, path, answer.body())
                .isBetween(200, 204);
    }

    private static String subjectOf(MailboxModel.Email email) {
        return email.name().substring(0, email.name().lastIndexOf(' '));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
