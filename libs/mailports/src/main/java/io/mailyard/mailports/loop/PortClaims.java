package io.mailyard.mailports.loop;

import io.mailyard.settings.BadSetting;
import io.vertx.core.Vertx;
import io.vertx.core.shareddata.LocalMap;

/** Keeps two settings from naming one port. Vert.x would take both, and give each server every other connection. */
public record PortClaims(Vertx vertx) {
    public void claim(int port, String setting) {
        String first = port == 0 ? null : claims().putIfAbsent(port, setting);
        if (first != null) {
            throw new BadSetting(setting, "port " + port + " is also that of " + first + ".");
        }
    }

    public void release(int port) {
        claims().remove(port);
    }

    private LocalMap<Integer, String> claims() {
        return vertx.sharedData().getLocalMap("mailyard.ports");
    }
}
