package io.mailyard.tests.project;

import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

final class Sources {
    private Sources() {}

    /** The product's code, migrations and properties below these folders. */
    static List<Path> under(String... folders) throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String folder : folders) {
            try (var files = Files.walk(Project.ROOT.resolve(folder))) {
                files.filter(file -> file.toString().matches(".*/src/main/.*\\.(java|sql|properties)"))
                        .forEach(sources::add);
            }
        }
        return sources;
    }
}
