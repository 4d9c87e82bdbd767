package io.mailyard.tests.rig;

import java.nio.file.Path;

public final class Project {
    public static final Path ROOT = Path.of(System.getProperty("mailyard.root"));

    private Project() {}
}
