package io.mailyard.tests.rig;

import java.util.HashMap;
import java.util.Map;

/** The installations that tests share. Each starts once a run, when it is first asked for. */
public final class Installations {
    /** Long, so that no wait is a race with a busy machine. A test that expects no mail passes a {@code timeout}. */
    public static final int WAIT_SECONDS = 20;

    /** Connections to the mail ports from this address must begin with a PROXY header. */
    public static final String LOAD_BALANCER = "127.0.9.9";

    public static final int PRO_OPS = 20;
    public static final String CORS_ORIGIN = "https://app.customer.test";

    /** The lock of the standalone's test mode. A test that clears or counts all caught mail, or sets chaos, takes it to write. */
    public static final String CAUGHT_MAIL = "caught mail";

    private static final Map<String, String> BOTH = with(
            OidcStandIn.INSTANCE.settings(),
            Map.of(
                    "MAILYARD_DOMAINS_DISPOSABLE", "temp.mailyard.test, bücher.test",
                    "MAILYARD_DNS_SERVERS", DnsServer.INSTANCE.address(),
                    "MAILYARD_DNS_TIMEOUT", "2s",
                    "MAILYARD_DOMAINS_VERIFY_EVERY", "1s",
                    "MAILYARD_PROXY_NETWORKS", LOAD_BALANCER,
                    "MAILYARD_IMAP_PLAINTEXT_NETWORKS", "127.0.0.1/32",
                    "MAILYARD_PLANS_PRO_RATE", "1000",
                    "MAILYARD_PLANS_PRO_OPS", Integer.toString(PRO_OPS),
                    "MAILYARD_PLANS_PRO_ARCHIVE", "100KiB",
                    // Each test client names an address of its own, so that none uses up another's allowance.
                    "MAILYARD_HTTP_TRUSTED_PROXIES", "127.0.0.1"));

    private Installations() {}

    /** One JVM. No plan's rate limit gets in a test's way. */
    public static Mailyard standalone() {
        return Standalone.INSTANCE;
    }

    /** Every service as a process of its own, twice. Waits and the free plan are as shipped; Turnstile is on. */
    public static Mailyard split() {
        return Split.INSTANCE;
    }

    /** One of a test's own, for settings that the shared ones cannot have. The test starts and stops it. */
    public static Mailyard separate(String name, Map<String, String> settings, String... flags) {
        StartCache.make();
        return new Mailyard(name, with(BOTH, settings), flags);
    }

    private static Map<String, String> with(Map<String, String> some, Map<String, String> more) {
        var all = new HashMap<>(some);
        all.putAll(more);
        return all;
    }

    private static final class Standalone {
        static final Mailyard INSTANCE = new Mailyard(
                        "standalone",
                        with(
                                BOTH,
                                Map.of(
                                        "MAILYARD_WAIT",
                                        WAIT_SECONDS + "s",
                                        "MAILYARD_SMTP_TRUSTED_NETWORKS",
                                        "127.0.0.1/32",
                                        // So that only an event can wake an IDLE.
                                        "MAILYARD_IMAP_POLL",
                                        "1h",
                                        "MAILYARD_STREAM_HEARTBEAT",
                                        "1s",
                                        "MAILYARD_PLANS_FREE_RATE",
                                        "1000",
                                        "MAILYARD_WEBHOOKS_RETRIES",
                                        "1s,1s",
                                        "MAILYARD_WEBHOOKS_ALLOW_NETWORKS",
                                        "127.0.0.1/32",
                                        "MAILYARD_WEBHOOKS_TIMEOUT",
                                        "3s",
                                        "MAILYARD_TRACING_ENDPOINT",
                                        TraceCollector.INSTANCE.url(),
                                        "MAILYARD_HTTP_CORS_ORIGINS",
                                        CORS_ORIGIN)),
                        "--test")
                .start();
    }

    private static final class Split {
        static final Mailyard INSTANCE = new Mailyard(
                        "split",
                        with(
                                with(BOTH, TurnstileStandIn.start()),
                                Map.of(
                                        "MAILYARD_JAVA_OPTS",
                                        "-Xmx512m",
                                        "MAILYARD_SIGNUP",
                                        "closed",
                                        "MAILYARD_IMAP_POLL",
                                        "1s")),
                        "--imaps",
                        "0",
                        "--test",
                        "--split",
                        "--replicas",
                        "2")
                .start();
    }
}
