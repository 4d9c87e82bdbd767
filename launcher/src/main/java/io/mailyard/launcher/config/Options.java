package io.mailyard.launcher.config;

import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import java.util.Map;

/**
 * Where and in how many processes {@code up} runs the services.
 *
 * @param ports the public ports that were asked for; 0 is any free one, and an absent one is not opened
 */
public record Options(BindAddress bind, Map<Port, Integer> ports, boolean split, int replicas) {}
