package io.mailyard.tests.production;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.DnsServer;
import io.mailyard.tests.servers.Authority;
import io.mailyard.tests.servers.Daemon;
import io.mailyard.tests.servers.KafkaBroker;
import io.mailyard.tests.servers.PgBouncer;
import io.mailyard.tests.servers.PostgresServer;
import io.mailyard.tests.servers.RedisServer;
import io.mailyard.tests.servers.TcpProxy;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Two replicas of each service, on three Kafka brokers, two PostgreSQL servers behind PgBouncer, two Redis servers and S3. */
final class Deployment implements AutoCloseable {
    static final List<String> CALLED = List.of("domains", "auth", "mailbox", "delivery");
    static final List<String> CALLERS = List.of("ingestion", "imap", "gateway");
    private static final String ADMIN_TOKEN = "a".repeat(40);

    final Authority authority = new Authority();
    final Authority.Issued tls = authority.issue("server");
    final List<KafkaBroker> brokers = KafkaBroker.cluster(3, tls, "");
    final PostgresServer primary = PostgresServer.create(tls);
    final TcpProxy replication = new TcpProxy(primary.port());
    final PostgresServer standby = primary.snapshot().follow(replication.port());
    final PgBouncer pooler = new PgBouncer("session", primary, tls);
    final RedisServer redis = new RedisServer();
    final RedisServer redisReplica = new RedisServer();
    final TcpProxy redisAddress = new TcpProxy(redis.port(), tls.context());
    final Map<String, String> settings = new HashMap<>(PostgresServer.settingsAt(pooler.port()));
    private final SeaweedFs s3 = new SeaweedFs();
    private final List<Replica> replicas = Stream.concat(CALLED.stream(), CALLERS.stream())
            .flatMap(service -> Stream.of(new Replica(service), new Replica(service)))
            .toList();

    Deployment() throws IOException, GeneralSecurityException {
        redisReplica.follow(redis);
        settings.putAll(s3.settings());
        Stream.of("POSTGRES", "REDIS", "KAFKA")
                .forEach(server -> settings.put("MAILYARD_" + server + "_CA", authority.pem()));
        Stream.of("", "RPC_", "MANAGEMENT_").forEach(port -> settings.put("MAILYARD_" + port + "BIND", "127.0.0.1"));
        for (String service : CALLED) {
            settings.put(
                    "MAILYARD_RPC_" + service.toUpperCase(Locale.ROOT),
                    ports(service, "RPC").stream()
                            .map(port -> "127.0.0.1:" + port)
                            .collect(Collectors.joining(",")));
        }
        settings.put(
                "MAILYARD_REDIS_URL",
                "rediss://:" + URLEncoder.encode(RedisServer.PASSWORD, UTF_8) + "@localhost:" + redisAddress.port());
        settings.put(
                "MAILYARD_KAFKA_SERVERS",
                brokers.stream().map(KafkaBroker::address).collect(Collectors.joining(",")));
        settings.put("MAILYARD_KAFKA_SECURITY_PROTOCOL", "SASL_SSL");
        settings.put("MAILYARD_KAFKA_USER", "mailyard");
        settings.put("MAILYARD_KAFKA_PASSWORD", KafkaBroker.PASSWORD);
        settings.put("MAILYARD_SECRET_KEY", "k".repeat(40));
        settings.put("MAILYARD_ADMIN_TOKEN", ADMIN_TOKEN);
        settings.put("MAILYARD_DNS_SERVERS", DnsServer.INSTANCE.address());
        settings.put("MAILYARD_WEBHOOKS_ALLOW_NETWORKS", "127.0.0.1/32");
        settings.put("MAILYARD_WAIT", "2s");
        // A plan with a rate, so that every request needs Redis.
        settings.put("MAILYARD_PLANS_PRO_RATE", "1000");
    }

    Api operator() {
        return new Api("http://127.0.0.1:" + ports("gateway", "HTTP").get(0), ADMIN_TOKEN);
    }

    List<Integer> ports(String service, String kind) {
        return of(List.of(service)).stream().map(replica -> replica.port(kind)).toList();
    }

    void start(List<String> services, Path checkout) {
        of(services).forEach(replica -> replica.start(checkout, settings));
        of(services).forEach(Daemon::awaitReady);
    }

    void stop(List<String> services) {
        of(services).forEach(replica -> replica.stop("TERM"));
    }

    /** One replica at a time, so that the other serves. */
    void roll(List<String> services, Path checkout) {
        for (Replica replica : of(services)) {
            replica.stop("TERM");
            replica.start(checkout, settings);
            replica.awaitReady();
        }
    }

    private List<Replica> of(List<String> services) {
        return replicas.stream()
                .filter(replica -> services.contains(replica.service()))
                .toList();
    }

    @Override
    public void close() throws IOException {
        Stream.of(replicas, brokers, List.of(primary, standby, pooler, redis, redisReplica, s3))
                .<Daemon>flatMap(List::stream)
                .forEach(Daemon::close);
        replication.close();
        redisAddress.close();
    }
}
