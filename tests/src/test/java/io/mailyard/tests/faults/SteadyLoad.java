package io.mailyard.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Postgres;
import io.mailyard.tests.rig.Receiver;
import io.mailyard.tests.rig.Smtp;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Mail that flows to one mailbox without a pause, a cursor that follows it, and a webhook that hears of it. */
public final class SteadyLoad implements AutoCloseable {
    private static final byte[] LARGE = Mails.noise(300_000);
    private static final Duration RECOVERY = Duration.ofMinutes(3);
    private static final Duration LONGEST = Duration.ofMinutes(20);

    private final Api api;
    private final String address;
    private final String key;
    private final List<Api> gateways;
    private final List<Integer> smtpPorts;
    private final Instant end = Instant.now().plus(LONGEST);
    private final AtomicInteger sent = new AtomicInteger();
    private final Set<String> accepted = ConcurrentHashMap.newKeySet();
    private final Map<String, String> seen = new ConcurrentHashMap<>();
    private final List<String> faults = new CopyOnWriteArrayList<>();
    private final Receiver receiver = new Receiver();
    private final Set<String> hooked = new HashSet<>();
    private int postsRead;
    private String cursor = "0";
    private volatile boolean closed;
    private volatile boolean mayRepeat;

    public SteadyLoad(Mailyard mailyard) {
        this(mailyard.account("unlimited").newUserToken(), portsOf(mailyard, "smtp"), portsOf(mailyard, "http"));
    }

    public SteadyLoad(Api api, List<Integer> smtpPorts, List<Integer> httpPorts) {
        this.api = api;
        this.address = api.make("/v1/me/mailboxes", Map.of()).get("address");
        this.key = api.make("/v1/me/mailboxes/" + address + "/keys", Map.of()).get("token");
        api.make("/v1/webhooks", Map.of("url", receiver.url()));
        this.smtpPorts = smtpPorts;
        this.gateways = httpPorts.stream()
                .map(port -> new Api("http://127.0.0.1:" + port, api.token()))
                .toList();
        for (Runnable step : List.<Runnable>of(this::send, this::send, this::follow)) {
            Thread thread = new Thread(() -> repeat(step), "steady-load");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static List<Integer> portsOf(Mailyard mailyard, String kind) {
        return mailyard.parts().stream()
                .filter(part -> part.ports().has(kind))
                .map(part -> part.port(kind))
                .toList();
    }

    /** While the database may lose commits: a mail that is stored again keeps its id, and passes the cursor again. */
    public void allowRepeats(boolean allowed) {
        mayRepeat = allowed;
    }

    /** Every mail that got 250 so far. */
    public Set<String> accepted() {
        return Set.copyOf(accepted);
    }

    public List<String> storedIn(Postgres database) {
        return database.run("select subject from mailbox.emails where address = ?", address);
    }

    /** Waits until new mail is accepted, and all that was has reached the cursor and the webhook. */
    public void awaitFlow() {
        int before = accepted.size();
        await("new mail is accepted").atMost(RECOVERY).until(() -> accepted.size() >= before + 6);
        Set<String> owed = Set.copyOf(accepted);
        await().atMost(RECOVERY).untilAsserted(() -> {
            assertThat(faults).isEmpty();
            assertThat(owed)
                    .as("not seen by the cursor")
                    .filteredOn(subject -> !seen.containsKey(subject))
                    .isEmpty();
            Set<String> heard = heard();
            assertThat(owed)
                    .as("not heard by the webhook")
                    .filteredOn(subject -> !heard.contains(subject))
                    .isEmpty();
        });
    }

    void awaitImap(Mailyard mailyard) {
        await().atMost(RECOVERY)
                .ignoreExceptions()
                .until(() -> mailyard.askImap(address, key, "EXAMINE INBOX").contains(" EXISTS"));
    }

    /** Each mail is stored once, and each large one is whole. */
    public void checkStored(Postgres database) {
        assertThat(storedIn(database))
                .doesNotHaveDuplicates()
                .containsAll(accepted.stream().filter(seen::containsKey).toList());
        seen.forEach((subject, id) -> {
            if (subject.endsWith("large") && accepted.contains(subject)) {
                assertThat(Arrays.mismatch(api.download("/v1/email/" + id + "/attachments/0"), LARGE))
                        .as(subject)
                        .isEqualTo(-1);
            }
        });
        System.out.printf("%d of %d mails got 250%n", accepted.size(), sent.get());
    }

    @Override
    public void close() {
        closed = true;
    }

    // A connection that fails is what an outage looks like, and a client tries again.
    private void repeat(Runnable step) {
        while (!closed && Instant.now().isBefore(end)) {
            try {
                step.run();
            } catch (UncheckedIOException | CompletionException cut) {
                LockSupport.parkNanos(200_000_000);
            } catch (AssertionError | RuntimeException e) {
                if (!String.valueOf(e.getMessage()).contains("421 ")) {
                    faults.add(e.toString());
                }
            }
            LockSupport.parkNanos(150_000_000);
        }
    }

    private void send() {
        int number = sent.incrementAndGet();
        boolean large = number % 15 == 0;
        String subject = "Mail " + number + (large ? " large" : "");
        String mail =
                large ? Mails.withFile(LARGE).replace("Subject: A file", "Subject: " + subject) : Mails.titled(subject);
        try (var smtp = new Smtp(smtpPorts.get(number % smtpPorts.size()))) {
            String reply = smtp.send(Mails.SENDER, List.of(address), mail);
            if (reply.startsWith("250")) {
                accepted.add(subject);
            } else if (!reply.startsWith("4")) {
                faults.add("SMTP said " + reply);
            }
        }
    }

    private void follow() {
        Api gateway = gateways.get(ThreadLocalRandom.current().nextInt(gateways.size()));
        var answer = gateway.begin("/v1/inbox/" + address + "?limit=50&since=" + cursor)
                .join();
        if (answer.statusCode() == 200) {
            JsonNode page = Api.json(answer.body());
            for (JsonNode email : page.get("emails")) {
                String id = email.get("id").asText();
                String earlier = seen.put(email.get("subject").asText(), id);
                if (earlier != null && !(mayRepeat && earlier.equals(id))) {
                    faults.add("Seen twice: " + email.get("subject"));
                }
            }
            cursor = page.get("next_since").asText();
        } else if (answer.statusCode() != 204 && answer.statusCode() != 503) {
            faults.add("HTTP said " + answer.statusCode() + " " + answer.body());
        }
    }

    private Set<String> heard() {
        List<Receiver.Post> posts = receiver.posts();
        for (; postsRead < posts.size(); postsRead++) {
            hooked.add(Api.json(posts.get(postsRead).body()).at("/data/subject").asText());
        }
        return hooked;
    }
}
