package io.mailyard.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Page;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import io.mailyard.tests.rig.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's snippets, with only their ports changed. */
class SnippetsIT {
    final Mailyard mailyard = Installations.standalone();

    @TempDir
    Path folder;

    private String onOurPorts(String snippet) {
        return snippet.replace("2525", Integer.toString(mailyard.smtpPort()))
                .replace("http://127.0.0.1:8080", mailyard.url());
    }

    @Test
    void theFirstCallsOfTheApiPageReadTheCode() {
        Programs.need("curl");
        Programs.need("jq");

        assertThat(new Terminal(folder)
                        .output(onOurPorts(
                                new Page("docs/reference/api.md").blocks("sh").get(0))))
                .contains("\"codes\":[\"482913\"]", "\"text_body\":\"Your code is 482913.");
    }

    @Test
    void nodemailerSendsAsTheExamplesPageSays() throws IOException {
        Path modules = Project.ROOT.resolve("tests/node_modules");
        Programs.need(Files.isDirectory(modules), "run npm ci in tests/");
        Files.createSymbolicLink(folder.resolve("node_modules"), modules);
        Files.writeString(
                folder.resolve("send.mjs"),
                onOurPorts(new Page("docs/start/examples.md").blocks("js").get(0)));

        assertThat(new Terminal(folder)
                        .with("MAILYARD_DATA", mailyard.data().toString())
                        .with("ADDRESS", Mails.address())
                        .output("node send.mjs $ADDRESS; ./mailyard wait $ADDRESS --code"))
                .isEqualTo("482913");
    }

    @Test
    void theEventsPageGeneratesAllThatItsConsumerNeeds() throws IOException {
        Programs.need("protoc");
        Page page = new Page("docs/guides/events.md");
        Files.createSymbolicLink(folder.resolve("proto"), Project.ROOT.resolve("proto"));
        Files.writeString(folder.resolve("PrintMail.java"), page.blocks("java").get(0));

        new Terminal(folder).output(page.blocks("sh").get(1) + """
                lib=$CHECKOUT/services/standalone/target/quarkus-app/lib/main
                javac -sourcepath generated -d classes PrintMail.java \\
                  -cp "$(echo "$lib"/*.protobuf-java-[0-9]*):$(echo "$lib"/*.kafka-clients-[0-9]*)"
                """);

        assertThat(folder.resolve("classes/io/mailyard/proto/events/MailEvent.class"))
                .exists();
    }
}
