package io.mailyard.launcher.cli;

import io.mailyard.launcher.config.Installation;
import io.mailyard.launcher.config.Settings;
import java.io.InputStream;
import java.io.PrintStream;

/** All that a command gets from its process, besides its arguments. */
public record Invocation(
        Installation installation, Settings settings, InputStream in, PrintStream out, PrintStream err) {}
