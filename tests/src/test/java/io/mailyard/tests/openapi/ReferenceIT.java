package io.mailyard.tests.openapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceIT {
    @Test
    void theStandaloneServesTheCommittedFile() {
        assertServesTheCommittedFile(Installations.standalone());
    }

    @ParameterizedTest
    @ValueSource(strings = {"/reference", "/reference/", "/reference/index.html"})
    void thePageAllowsNothingInlineAndNoOtherHost(String path) {
        var page = Installations.standalone().as(null).get(path);

        page.then().statusCode(200).header("Cache-Control", "no-cache").body(containsString("API reference"));
        assertThat(page.header("Content-Security-Policy"))
                .startsWith("default-src 'none';")
                .doesNotContain("unsafe", "http", "*");
    }

    @Test
    void thePageMakesARequestInChromiumWithinItsPolicy() {
        Programs.need("chromium");

        var result = Programs.run(
                Programs.node("reference.js", Installations.standalone().url()));

        assertThat(result.status()).as(result.output()).isZero();
    }

    static void assertServesTheCommittedFile(Mailyard mailyard) {
        assertThat(Project.ROOT.resolve("services/gateway/src/main/resources/META-INF/resources/openapi.json"))
                .hasBinaryContent(mailyard.as(null).download("/openapi.json"));
    }
}
