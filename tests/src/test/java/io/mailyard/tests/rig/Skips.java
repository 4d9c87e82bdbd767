package io.mailyard.tests.rig;

import static org.junit.jupiter.api.Assumptions.abort;

/** Skips a test aloud. Maven counts a skipped test, but does not print why. */
final class Skips {
    private Skips() {}

    static void unless(boolean possible, String why) {
        if (!possible) {
            String test = StackWalker.getInstance()
                    .walk(frames -> frames.map(StackWalker.StackFrame::getFileName)
                            .filter(file -> file != null && file.endsWith("IT.java"))
                            .findFirst()
                            .orElse("a test"));
            System.err.println("SKIPPED " + test.replace(".java", "") + ": " + why);
            abort(why);
        }
    }
}
