package io.mailyard.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Page;
import io.mailyard.tests.rig.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs every command of backup.md. */
@OnReplicas
class BackupIT {
    static final List<String> BLOCKS = new Page("docs/operating/backup.md").blocks("sh");
    static final String ADDRESS = "kept@temp.mailyard.test";

    @TempDir
    Path folder;

    Terminal terminal;

    @BeforeEach
    void start() {
        assertThat(BLOCKS).hasSize(3);
        terminal = new Terminal(folder);
        terminal.output("./mailyard up --detach");
    }

    @AfterEach
    void stop() {
        terminal.output("./mailyard stop");
    }

    @Test
    void aRestoreHasTheMailOfItsBackup() {
        send("Before", "Your code is 111111.");

        terminal.output(BLOCKS.get(0));
        send("After", "Your code is 222222.");
        terminal.output(BLOCKS.get(1));

        assertThat(terminal.output("./mailyard wait " + ADDRESS + " --subject Before --code"))
                .isEqualTo("111111");
        assertThat(terminal.run("./mailyard wait " + ADDRESS + " --subject After --timeout 0")
                        .status())
                .isEqualTo(1);
        assertThat(terminal.output("ls -ld backup.tar.gz .mailyard").lines().map(line -> line.substring(0, 10)))
                .containsExactlyInAnyOrder("-rw-------", "drwx------");
    }

    @Test
    void aRewindBringsBackWhatTheDatabaseLacks() throws Exception {
        send("Before", "Your code is 111111.");
        terminal.output("./mailyard stop; cp -a .mailyard/postgres older; ./mailyard up --detach");
        send("After", "Your code is 222222.");
        terminal.output("./mailyard wait " + ADDRESS + " --subject After");

        // Only the services stop: without their launcher, the servers run on.
        JsonNode state = state();
        process(state, "launcher").destroyForcibly();
        process(state, "mailbox").destroy();
        installKafkaTool();
        terminal.with("KAFKA", state.get("kafka").asText());
        await().atMost(Duration.ofMinutes(1))
                .until(() -> terminal.run("""
                        kafka-consumer-groups.sh --bootstrap-server "$KAFKA" --group mailyard.mailbox --describe --state
                        """).output().contains("Empty"));
        terminal.output(BLOCKS.get(2));
        terminal.output(
                "./mailyard stop; rm -r .mailyard/postgres; mv older .mailyard/postgres; ./mailyard up --detach");

        assertThat(terminal.output("./mailyard wait " + ADDRESS + " --subject After --code"))
                .isEqualTo("222222");
        new Api(state().get("http").asText(), state().get("admin_token").asText())
                .get("/v1/inbox/" + ADDRESS + "/emails")
                .then()
                .body("total", equalTo(2));
    }

    private void send(String subject, String text) {
        terminal.output("printf 'Subject: " + subject + "\\n\\n" + text + "\\n' | ./mailyard sendmail " + ADDRESS);
    }

    private JsonNode state() throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve(".mailyard/mailyard.json").toFile());
    }

    private static ProcessHandle process(JsonNode state, String name) {
        return ProcessHandle.of(state.get("pids").get(name).asLong()).orElseThrow();
    }

    /** Kafka's script does no more than this. */
    private void installKafkaTool() {
        String tool = "org.apache.kafka.tools.consumer.group.ConsumerGroupCommand";
        String jar = ClassLoader.getSystemResource(tool.replace('.', '/') + ".class")
                .getPath()
                .replaceAll("^file:|!/.*", "");
        terminal.install(
                "kafka-consumer-groups.sh",
                "exec java -cp \"" + jar + ":$CHECKOUT/launcher/target/lib/main/*\" " + tool + " \"$@\"\n");
    }
}
