package io.mailyard.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Smtp;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Takes much mail through many kills, with each service in a process of its own. Cursors must see each accepted mail
 * once, and disk and memory must level off. It is no {@code *IT}, so it runs only when it is named.
 */
class EnduranceRun {
    static final int MAILS = Integer.getInteger("endurance.mails", 1_000_000);
    static final int KILLS = Integer.getInteger("endurance.kills", 100);
    static final int MAILBOXES = 5;
    static final int SENDERS = 60;
    static final int RETENTION_SECONDS = 180;
    /** Senders wait while so many mails are unseen, so that none expires before its cursor comes by. */
    static final int MOST_UNSEEN = 10_000;

    static final List<String> PARTS = List.of(
            "mailbox",
            "ingestion",
            "kafka",
            "gateway",
            "postgres",
            "mailbox",
            "redis",
            "delivery",
            "auth",
            "imap",
            "domains");

    static final String BODY = "A line of the text that makes this mail as large as a usual one.\r\n".repeat(60);

    /** In megabytes. */
    record Use(long postgres, long kafka, long memory) {}

    final Mailyard mailyard = Installations.separate(
            "endurance",
            Map.of(
                    "MAILYARD_JAVA_OPTS", "-Xmx512m",
                    "MAILYARD_KAFKA_PARTITIONS", "4",
                    "MAILYARD_KAFKA_KEEP_RAW_MAIL", "1m",
                    "MAILYARD_KAFKA_EVENTS_MAX_SIZE", "32MiB"),
            "--split");
    final Instant latest = Instant.now().plus(Duration.ofHours(6));
    final AtomicInteger offered = new AtomicInteger();
    final Set<Integer> accepted = ConcurrentHashMap.newKeySet();
    final Set<Integer> seen = ConcurrentHashMap.newKeySet();
    final List<String> faults = new CopyOnWriteArrayList<>();
    final List<Use> uses = new ArrayList<>();
    volatile boolean sending = true;
    volatile boolean following = true;

    @AfterEach
    void stop() {
        sending = false;
        following = false;
        mailyard.stop();
    }

    @Test
    @Timeout(value = 7, unit = TimeUnit.HOURS)
    void noMailIsLostOrDoubledAndDiskAndMemoryLevelOff() throws InterruptedException {
        Api api = mailyard.start().account("unlimited").newUserToken();
        List<String> addresses = IntStream.range(0, MAILBOXES)
                .mapToObj(i -> api.make("/v1/me/mailboxes", Map.of("retention_seconds", RETENTION_SECONDS))
                        .getString("address"))
                .toList();
        int port = mailyard.smtpPort();
        addresses.forEach(address -> inBackground(() -> follow(api, address)));
        List<Thread> senders = Stream.generate(() -> inBackground(() -> send(port, addresses)))
                .limit(SENDERS)
                .toList();

        Instant began = Instant.now();
        for (int kill = 1; kill <= KILLS; kill++) {
            long due = (long) MAILS * kill / KILLS;
            await().atMost(Duration.ofMinutes(10))
                    .failFast(() -> !faults.isEmpty())
                    .until(() -> accepted.size() >= due);
            uses.add(measure());
            String part = PARTS.get(kill % PARTS.size());
            System.out.printf(
                    "%d s, %d mails, %s, killing %s%n",
                    Duration.between(began, Instant.now()).toSeconds(), accepted.size(), uses.get(kill - 1), part);
            mailyard.killAndAwaitRestart(part);
        }
        sending = false;
        for (Thread sender : senders) {
            sender.join();
        }

        await().atMost(Duration.ofMinutes(5))
                .pollInterval(Duration.ofSeconds(2))
                .until(() -> seen.containsAll(accepted));
        System.out.printf("%d mails offered, %d accepted, %d seen%n", offered.get(), accepted.size(), seen.size());
        assertThat(faults).isEmpty();
        // PostgreSQL keeps a tombstone of each mail for a day, so it alone may grow, by that much.
        assertLevel("PostgreSQL", Use::postgres, (MAILS / 2 * 250L) >> 20);
        assertLevel("Kafka", Use::kafka, 0);
        assertLevel("memory", Use::memory, 0);
    }

    private void assertLevel(String what, ToLongFunction<Use> megabytes, long allowance) {
        long second = uses.subList(KILLS / 4, KILLS / 2).stream()
                .mapToLong(megabytes)
                .max()
                .orElseThrow();
        long last = uses.subList(KILLS * 3 / 4, KILLS).stream()
                .mapToLong(megabytes)
                .max()
                .orElseThrow();
        System.out.printf("%s: at most %d MB in the second quarter, and %d MB in the last%n", what, second, last);
        assertThat(last).as(what).isLessThanOrEqualTo(second * 5 / 4 + allowance);
    }

    // A mail that got no 250 may or may not be stored. It is never offered again, so no number may come twice.
    private void send(int port, List<String> addresses) {
        while (sending && Instant.now().isBefore(latest)) {
            try (var smtp = new Smtp(port)) {
                while (sending && accepted.size() - seen.size() < MOST_UNSEEN) {
                    int number = offered.incrementAndGet();
                    String mail = Mails.titled(Integer.toString(number)) + BODY.repeat(number % 1_000 == 0 ? 70 : 1);
                    String reply = smtp.send(Mails.SENDER, List.of(addresses.get(number % MAILBOXES)), mail);
                    if (reply.startsWith("5")) {
                        faults.add("SMTP said " + reply);
                    }
                    if (!reply.startsWith("250")) {
                        break;
                    }
                    accepted.add(number);
                }
            } catch (UncheckedIOException | AssertionError down) {
                LockSupport.parkNanos(300_000_000);
            }
            LockSupport.parkNanos(200_000_000);
        }
    }

    private void follow(Api api, String address) {
        for (String since = "0"; following && Instant.now().isBefore(latest); ) {
            var answer = api.begin("/v1/inbox/" + address + "?limit=50&since=" + since)
                    .exceptionally(down -> null)
                    .join();
            JsonNode page = Api.json(answer != null && answer.statusCode() == 200 ? answer.body() : "{}");
            for (JsonNode email : page.path("emails")) {
                if (!seen.add(email.get("subject").asInt())) {
                    faults.add("Seen twice: " + email);
                }
            }
            since = page.path("next_since").asText(since);
            if (page.path("emails").size() < 50) {
                LockSupport.parkNanos(300_000_000);
            }
        }
    }

    private Use measure() {
        long kibibytes = 0;
        for (Mailyard.Part part : mailyard.parts()) {
            kibibytes += firstNumber(Programs.run("grep", "VmRSS", "/proc/" + part.pid() + "/status")
                    .output());
        }
        return new Use(onDisk("postgres") + onDisk("blobs"), onDisk("kafka"), kibibytes >> 10);
    }

    private long onDisk(String folder) {
        return firstNumber(Programs.run(
                        "sh",
                        "-c",
                        "du -sm \"$0\" 2>/dev/null",
                        mailyard.data().resolve(folder).toString())
                .output());
    }

    private static long firstNumber(String text) {
        return Long.parseLong(Pattern.compile("\\d+")
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group());
    }

    private static Thread inBackground(Runnable work) {
        Thread thread = new Thread(work, "endurance");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
