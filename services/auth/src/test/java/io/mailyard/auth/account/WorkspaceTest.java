package io.mailyard.auth.account;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkspaceTest {
    @ParameterizedTest
    @CsvSource({"Café & Co., cafe-co", "営業, workspace", "Default, default-3"})
    void aSlugIsPlainAndFree(String name, String slug) {
        assertThat(Workspace.slugFor(name, Set.of("default", "default-2"))).isEqualTo(slug);
    }
}
