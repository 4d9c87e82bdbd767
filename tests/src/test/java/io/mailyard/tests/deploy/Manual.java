package io.mailyard.tests.deploy;

import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the docs tell an operator to do, so that the tests do just that. */
final class Manual {
    private static final Pattern LITERAL = Pattern.compile("--from-literal=([a-z0-9-]+)=\"(.*)\"");

    private Manual() {}

    static String envCommand() {
        return read("docs/operating/deploying.md")
                .lines()
                .filter(line -> line.contains("> .env"))
                .findFirst()
                .orElseThrow();
    }

    /** The section of an overlay, which has its name for a heading. */
    static String on(String overlay) {
        return read("docs/operating/deploying.md")
                .split("(?i)\n### " + overlay + "\n", 2)[1]
                .split("\n#", 2)[0];
    }

    /** The keys of an overlay's Secret, each with the shell's words for its value. */
    static Map<String, String> secretOf(String overlay) {
        return LITERAL.matcher(on(overlay))
                .results()
                .collect(Collectors.toMap(key -> key.group(1), key -> key.group(2)));
    }

    static boolean hasSetting(String name) {
        return read("docs/reference/settings.md").lines().anyMatch(row -> row.matches("\\|[^|]*`" + name + "`.*"));
    }

    static String read(String file) {
        try {
            return Files.readString(Project.ROOT.resolve(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
