package io.mailyard.launcher.port;

import io.mailyard.launcher.failure.LaunchException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;

/**
 * Hands out ports, each once.
 *
 * <p>A process that restarts needs its port back, so ports come from below the kernel's ephemeral range, where no
 * outgoing connection takes them meanwhile. They are drawn at random so that launchers side by side, whose processes
 * are not listening yet, do not choose the same.
 */
public final class FreePorts {

    private static final Path EPHEMERAL_RANGE = Path.of("/proc/sys/net/ipv4/ip_local_port_range");
    private static final int FIRST = 10_000;
    private static final int USUAL_END = 32_768;
    private static final int SMALLEST_RANGE = 1_000;
    private static final int ATTEMPTS = 1_000;

    private final Random random = new Random();
    private final Set<Integer> given = new HashSet<>();
    private final int end;

    public FreePorts() {
        this(firstEphemeralPort());
    }

    FreePorts(int firstEphemeralPort) {
        boolean roomBelow = firstEphemeralPort >= FIRST + SMALLEST_RANGE;
        this.end = roomBelow ? Math.min(firstEphemeralPort, USUAL_END) : USUAL_END;
    }

    public int take(BindAddress bind) {
        requireLocal(bind);
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            int number = random.nextInt(FIRST, end);
            if (given.add(number) && isFree(bind, number)) {
                return number;
            }
        }
        throw new LaunchException("No port from " + FIRST + " to " + (end - 1) + " is free. Stop what holds them.");
    }

    /** Reserves a public port that the user chose, or left at its default. */
    public void claim(BindAddress bind, Port port, int number) {
        requireLocal(bind);
        String advice = "another with " + port.flag() + " PORT (0 takes a free one).";
        if (!given.add(number)) {
            throw new LaunchException("Port " + number + " is given to two listeners. Choose " + advice);
        }
        try {
            bind.tryListening(number);
        } catch (IOException e) {
            String problem = number < 1024 && !bind.accepts(number)
                    ? " needs privileges. Choose "
                    : " is in use. Stop what listens there, or choose ";
            throw new LaunchException("Port " + number + " on " + bind.literal() + problem + advice, e);
        }
    }

    private static void requireLocal(BindAddress bind) {
        if (!isFree(bind, 0)) {
            throw new LaunchException(
                    "Cannot listen on " + bind.literal() + ". Give --bind an address of this machine, or 0.0.0.0.");
        }
    }

    private static boolean isFree(BindAddress bind, int number) {
        try {
            bind.tryListening(number);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static int firstEphemeralPort() {
        try {
            return Integer.parseInt(Files.readAllLines(EPHEMERAL_RANGE).get(0).split("\\s", 2)[0]);
        } catch (IOException e) {
            // macOS, whose range starts higher still.
            return USUAL_END;
        }
    }
}
