package io.mailyard.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Page;
import io.mailyard.tests.rig.Terminal;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnReplicas
class ReadmeIT {
    @Test
    void itsCommandsPrintTheCode(@TempDir Path folder) {
        Terminal terminal = new Terminal(folder);
        try {
            assertThat(terminal.output(String.join("", new Page("README.md").blocks("sh"))))
                    .contains("Mailyard is ready")
                    .endsWith("\n482913");
        } finally {
            terminal.output("./mailyard stop");
        }
        assertThat(terminal.run("./mailyard status").status()).isEqualTo(3);
    }
}
