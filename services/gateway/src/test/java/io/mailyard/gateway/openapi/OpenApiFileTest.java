package io.mailyard.gateway.openapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The gateway serves the committed file as it is, so describing the API costs a start nothing. */
class OpenApiFileTest {
    static final Path FILE = Path.of(
            System.getProperty("mailyard.root"), "services/gateway/src/main/resources/META-INF/resources/openapi.json");
    static final String REGENERATE = "mvn test -Dquick -pl services/gateway -am -Dtest=OpenApiFileTest"
            + " -Dsurefire.failIfNoSpecifiedTests=false -Dopenapi.write";

    @Test
    void theCommittedFileIsWhatTheCodeGives() throws Exception {
        JsonNode derived = Document.of(Route.declared(), Notes.read());
        if (System.getProperty("openapi.write") != null) {
            Files.writeString(FILE, text(derived));
        }

        assertThat(new ObjectMapper().readTree(FILE.toFile()))
                .withFailMessage("openapi.json is out of date. Run this, and commit the change:%n  %s", REGENERATE)
                .isEqualTo(derived);
    }

    @Test
    void aRouteWithNoSummaryIsRefusedWithWhatToDo() throws Exception {
        List<Route> routes = Route.declared();
        Notes notes = Notes.read();
        notes.areas().values().forEach(area -> area.routes().remove("GET /v1/config"));

        assertThatThrownBy(() -> Document.of(routes, notes))
                .hasMessageContainingAll("GET /v1/config", "summary", "routes.yaml");
    }

    private static String text(JsonNode document) throws IOException {
        var printer = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator(""))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance);
        return new ObjectMapper().writer(printer).writeValueAsString(document) + "\n";
    }
}
