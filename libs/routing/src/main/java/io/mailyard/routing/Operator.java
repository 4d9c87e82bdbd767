package io.mailyard.routing;

import java.util.Set;
import java.util.UUID;

/** Whoever runs this server. */
public final class Operator {
    /** The same in every installation, so that mail to the postmaster is routed without asking any service. */
    public static final UUID ACCOUNT_ID = UUID.fromString("00000000-0000-4000-8000-000000000001");

    /** Certificate authorities take mail to these names as proof of owning a domain, so no user may read it. */
    public static final Set<String> NAMES =
            Set.of("postmaster", "abuse", "admin", "administrator", "hostmaster", "webmaster");

    private Operator() {}
}
