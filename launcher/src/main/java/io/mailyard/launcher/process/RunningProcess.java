package io.mailyard.launcher.process;

import io.mailyard.launcher.port.Port;
import java.util.Map;

/** A child as it was last started. */
public record RunningProcess(ProcessName name, long pid, Map<Port, Integer> ports) {}
