package io.mailyard.tests.servers;

import io.mailyard.tests.rig.Ports;
import io.mailyard.tests.rig.Programs;
import java.nio.file.Files;
import java.nio.file.Path;

/** Debian's PgBouncer, which demands TLS of its clients. */
public final class PgBouncer extends Daemon {
    private static final String PROGRAM = "/usr/sbin/pgbouncer";

    private final String mode;
    private final Authority.Issued tls;

    public PgBouncer(String mode, PostgresServer server, Authority.Issued tls) {
        super("pgbouncer", Ports.free());
        Programs.need(Files.isExecutable(Path.of(PROGRAM)), "pgbouncer is not installed");
        this.mode = mode;
        this.tls = tls;
        write("users", "\"mailyard\" \"" + PostgresServer.PASSWORD + "\"\n");
        begin(notAsRoot(PROGRAM, configure(server).toString()));
        awaitReady();
    }

    /** Its clients keep the connections that they have. */
    public void pointAt(PostgresServer server) {
        configure(server);
        signal("HUP");
    }

    private Path configure(PostgresServer server) {
        return write("pgbouncer.ini", """
                [databases]
                * = host=127.0.0.1 port=%d
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = scram-sha-256
                auth_file = users
                pool_mode = %s
                max_client_conn = 280
                default_pool_size = 280
                server_login_retry = 2
                server_connect_timeout = 5
                client_tls_sslmode = require
                client_tls_cert_file = %s
                client_tls_key_file = %s
                """.formatted(server.port(), port(), mode, tls.cert(), tls.key()));
    }
}
