package io.mailyard.launcher.port;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/** Every kind of port. Its name gives its key in {@code mailyard.json}, its setting and, if public, its flag. */
public enum Port {
    HTTP(Reach.PUBLIC, 8080),
    SMTP(Reach.PUBLIC, 2525),
    SUBMISSION(Reach.PUBLIC, 2587),
    IMAP(Reach.PUBLIC, 2143),
    IMAPS(Reach.PUBLIC),
    RPC(Reach.INTERNAL),
    MANAGEMENT(Reach.INTERNAL),
    POSTGRES(Reach.INTERNAL),
    REDIS(Reach.INTERNAL),
    KAFKA(Reach.INTERNAL);

    private enum Reach {
        PUBLIC,
        INTERNAL
    }

    private final Reach reach;
    private final OptionalInt defaultNumber;

    Port(Reach reach, int defaultNumber) {
        this.reach = reach;
        this.defaultNumber = OptionalInt.of(defaultNumber);
    }

    Port(Reach reach) {
        this.reach = reach;
        this.defaultNumber = OptionalInt.empty();
    }

    public static Optional<Port> ofFlag(String flag) {
        return Arrays.stream(values())
                .filter(port -> port.isPublic() && port.flag().equals(flag))
                .findFirst();
    }

    public boolean isPublic() {
        return reach == Reach.PUBLIC;
    }

    public OptionalInt defaultNumber() {
        return defaultNumber;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String flag() {
        return "--" + key();
    }

    public String setting() {
        return "MAILYARD_" + name() + "_PORT";
    }

    /** This port's number among ports that are known to include it. */
    public int in(Map<Port, Integer> ports) {
        return Objects.requireNonNull(ports.get(this), key());
    }
}
