package io.mailyard.lifecycle;

import io.quarkus.logging.Log;
import org.eclipse.microprofile.config.ConfigProvider;

/** Runs code once at the start, on a sample, so that the first user does not wait for its classes to load. */
public final class WarmUp {
    private WarmUp() {}

    /** The work must leave no trace. If it fails, as when a server is still down, the first user is merely slower. */
    public static void inBackground(RetryingWorker.Work work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (Exception e) {
                        Log.debug("A warm-up was given up", e);
                    }
                },
                "warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    /** For work that calls other services. One that is still starting elsewhere would leave its channel waiting to reconnect. */
    public static void ifInOneProcess(RetryingWorker.Work work) {
        if (ConfigProvider.getConfig()
                .getOptionalValue("mailyard.one-process", Boolean.class)
                .orElse(false)) {
            inBackground(work);
        }
    }
}
