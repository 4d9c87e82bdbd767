package io.mailyard.launcher.cli;

import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.failure.UsageException;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the command line that {@code usage.txt} describes. The script shows that text, so help needs no build. */
public final class CommandLine {

    private static final int MAX_REPLICAS = 8;
    private static final Pattern DIGITS = Pattern.compile("[0-9]{1,9}");

    private final Deque<String> words;
    private final Map<Port, Integer> ports = new EnumMap<>(Port.class);
    private Path data = Path.of(".mailyard");
    private BindAddress bind = BindAddress.LOOPBACK;
    private boolean split;
    private OptionalInt replicas = OptionalInt.empty();

    private CommandLine(List<String> words) {
        this.words = new ArrayDeque<>(words);
        for (Port port : Port.values()) {
            port.defaultNumber().ifPresent(number -> ports.put(port, number));
        }
    }

    public static Options parse(List<String> words) {
        return new CommandLine(words).read();
    }

    private Options read() {
        if (!"up".equals(words.poll())) {
            throw new UsageException("The command must be 'up'");
        }
        while (!words.isEmpty()) {
            String[] parts = words.remove().split("=", 2);
            readOption(parts[0], parts.length == 2 ? parts[1] : null);
        }
        if (replicas.isPresent() && !split) {
            throw new UsageException("--replicas needs --split");
        }
        return new Options(data.toAbsolutePath(), bind, ports, split, replicas.orElse(1));
    }

    private void readOption(String flag, @Nullable String attached) {
        switch (flag) {
            case "--data" -> data = path(value(flag, attached));
            case "--bind" -> bind = BindAddress.parse(value(flag, attached));
            case "--replicas" -> replicas = OptionalInt.of(number(flag, value(flag, attached), 1, MAX_REPLICAS));
            case "--split" -> {
                if (attached != null) {
                    throw new UsageException("--split takes no value");
                }
                split = true;
            }
            default -> {
                Port port = Port.ofFlag(flag).orElseThrow(() -> new UsageException("Unknown option '" + flag + "'"));
                ports.put(port, number(flag, value(flag, attached), 0, 65_535));
            }
        }
    }

    private String value(String flag, @Nullable String attached) {
        String value = attached != null ? attached : words.poll();
        if (value == null || value.isEmpty() || (attached == null && value.startsWith("--"))) {
            throw new UsageException(flag + " needs a value");
        }
        return value;
    }

    private static int number(String flag, String text, int min, int max) {
        int number = DIGITS.matcher(text).matches() ? Integer.parseInt(text) : -1;
        if (number < min || number > max) {
            throw new UsageException(flag + " must be a number from " + min + " to " + max + ", not '" + text + "'");
        }
        return number;
    }

    private static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new LaunchException("Java cannot spell the --data path in this locale. Set LC_ALL=C.UTF-8.", e);
        }
    }
}
