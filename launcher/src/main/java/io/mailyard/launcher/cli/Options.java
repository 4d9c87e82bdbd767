package io.mailyard.launcher.cli;

import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import java.nio.file.Path;
import java.util.Map;

/**
 * The options of {@code up}, defaults included.
 *
 * @param ports the public ports that were asked for; 0 is any free one, and an absent one is not opened
 */
public record Options(Path data, BindAddress bind, Map<Port, Integer> ports, boolean split, int replicas) {}
