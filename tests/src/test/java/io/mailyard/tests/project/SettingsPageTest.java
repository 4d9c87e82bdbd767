package io.mailyard.tests.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class SettingsPageTest {
    /** A variable's name, and its default where the code gives one beside it. */
    static final Pattern SETTING = Pattern.compile("[\"{](MAILYARD_[A-Z_]*[A-Z])(?:\",\\s*\"([^\" ]+)\"|[\":}])");

    @Test
    void everySettingIsOnThePageWithItsDefault() throws IOException {
        var page = Files.readAllLines(Project.ROOT.resolve("docs/reference/settings.md"));
        for (Path file : Sources.under("services", "libs")) {
            SETTING.matcher(Files.readString(file)).results().forEach(setting -> {
                String fallback = setting.group(2) == null ? "" : "`" + setting.group(2) + "`";
                assertThat(page)
                        .as("a row for %s %s", setting.group(1), fallback)
                        .anyMatch(row -> row.contains("`" + setting.group(1) + "`") && row.contains(fallback));
            });
        }
    }
}
