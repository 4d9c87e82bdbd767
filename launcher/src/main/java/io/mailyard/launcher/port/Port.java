package io.mailyard.launcher.port;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Every kind of port. Its name gives its key in {@code mailyard.json}, its setting and, if public, its flag. */
public enum Port {
    HTTP(Reach.PUBLIC),
    SMTP(Reach.PUBLIC),
    SUBMISSION(Reach.PUBLIC),
    IMAP(Reach.PUBLIC),
    IMAPS(Reach.PUBLIC),
    TEST_SMTP(Reach.PUBLIC),
    TEST_HTTP(Reach.PUBLIC),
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

    Port(Reach reach) {
        this.reach = reach;
    }

    public boolean isPublic() {
        return reach == Reach.PUBLIC;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String flag() {
        return "--" + key().replace('_', '-');
    }

    public String setting() {
        return "MAILYARD_" + name() + "_PORT";
    }

    /** This port's number among ports that are known to include it. */
    public int in(Map<Port, Integer> ports) {
        return Objects.requireNonNull(ports.get(this), key());
    }
}
