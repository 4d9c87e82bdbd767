package io.mailyard.platform;

import io.mailyard.platform.settings.BadSetting;
import io.mailyard.platform.settings.ClientSettings;
import io.mailyard.platform.settings.LogSettings;
import io.mailyard.platform.settings.SettingsGroup;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Where every service starts. It reads all settings first, so that a bad one costs a line and no stack trace. */
@QuarkusMain
public final class ServiceMain {
    /** EX_CONFIG of sysexits.h. The launcher does not restart a process that ends with it. */
    private static final int BAD_SETTING = 78;

    private ServiceMain() {}

    public static void main(String[] args) {
        try {
            ServiceLoader.load(SettingsGroup.class).forEach(group -> {
                if (group instanceof ClientSettings client) {
                    client.properties().forEach(System::setProperty);
                }
            });
        } catch (ServiceConfigurationError error) {
            if (!(error.getCause() instanceof BadSetting bad)) {
                throw error;
            }
            System.err.println("Bad setting: " + bad.getMessage());
            System.exit(BAD_SETTING);
        }
        // Quarkus would answer a URL with a raw "|" or a stray "%" with an empty 400. The gateway does better.
        System.setProperty("vertx.disableURIValidation", "true");
        System.setProperty("quarkus.log.console.json.enabled", Boolean.toString(new LogSettings().json()));
        Quarkus.run(args);
    }
}
