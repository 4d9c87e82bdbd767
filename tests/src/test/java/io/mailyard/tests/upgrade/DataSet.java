package io.mailyard.tests.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.mailyard.tests.outbound.OutsideServer;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A data folder that a release wrote, packed, and the facts about it. */
record DataSet(String name) {
    /** For lifetimes, so that nothing in a set expires and no check depends on the date. */
    static final String CENTURY = "36500d";

    private static final Path SETS = Project.ROOT.resolve("tests/src/test/releases");

    static List<DataSet> all() {
        return Arrays.stream(SETS.toFile().list()).sorted().map(DataSet::new).toList();
    }

    /** Adds the settings that must be the same when a set is made and when it is opened. */
    static Mailyard installation(String name, OutsideServer relay, Map<String, String> more) {
        var settings = new HashMap<>(more);
        settings.put("MAILYARD_OUTBOUND", "smtp://127.0.0.1:" + relay.port());
        settings.put("MAILYARD_SMTP_TRUSTED_NETWORKS", "127.0.0.1/32");
        settings.put("MAILYARD_WEBHOOKS_ALLOW_NETWORKS", "127.0.0.1/32");
        settings.put("MAILYARD_PLANS_FREE_RATE", "1000");
        settings.put("MAILYARD_PLANS_PRO_OPS", "1000");
        settings.put("MAILYARD_PLANS_PRO_RETENTION", CENTURY);
        return Installations.separate(name, settings);
    }

    DataSetFacts facts(Mailyard mailyard) throws IOException {
        return new DataSetFacts(mailyard, (ObjectNode) Api.json(Files.readString(file("facts.json"))));
    }

    void unpackInto(Mailyard mailyard) {
        tar(mailyard, "-xf", file("data.tar.xz").toString());
    }

    /** The installation must have stopped. It leaves out the logs, and postmaster.opts, which names this machine's paths. */
    void pack(DataSetFacts facts) throws IOException {
        Files.createDirectories(SETS.resolve(name));
        Files.writeString(file("facts.json"), facts.json().toPrettyString() + "\n");
        tar(
                facts.mailyard(),
                "-I",
                "xz -9",
                "--owner=0",
                "--group=0",
                "--numeric-owner",
                "--exclude=postmaster.opts",
                "-cf",
                file("data.tar.xz").toString(),
                "secrets.properties",
                "postgres",
                "kafka",
                "blobs");
    }

    @Override
    public String toString() {
        return name;
    }

    private Path file(String file) {
        return SETS.resolve(name).resolve(file);
    }

    private static void tar(Mailyard mailyard, String... arguments) {
        var tar = new ProcessBuilder("tar", "-C", mailyard.data().toString());
        tar.command().addAll(List.of(arguments));
        var result = Programs.run(tar);
        assertThat(result.status()).as(result.output()).isZero();
    }
}
