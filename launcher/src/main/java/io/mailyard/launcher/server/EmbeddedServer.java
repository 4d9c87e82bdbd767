package io.mailyard.launcher.server;

import io.mailyard.launcher.process.Program;
import java.util.Map;

/** A server that comes from Maven and listens on loopback alone. */
interface EmbeddedServer extends Program {

    /** The settings by which a service reaches this server. */
    Map<String, String> settings();

    @Override
    default Tier tier() {
        return Tier.SERVER;
    }
}
