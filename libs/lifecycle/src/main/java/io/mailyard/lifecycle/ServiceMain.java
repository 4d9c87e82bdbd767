package io.mailyard.lifecycle;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.settings.BadSetting;
import io.mailyard.settings.QuarkusSettings;
import io.mailyard.settings.Settings;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.util.Collections;

/** Where every service starts. It reads all settings first, so that a bad one costs a line and no stack trace. */
@QuarkusMain
public final class ServiceMain {
    /** EX_CONFIG of sysexits.h. The launcher does not restart a process that ends with it. */
    private static final int BAD_SETTING = 78;

    private ServiceMain() {}

    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        Settings settings = new Settings();
        try {
            for (URL list :
                    Collections.list(ServiceMain.class.getClassLoader().getResources("META-INF/mailyard-settings"))) {
                check(list, settings);
            }
        } catch (InvocationTargetException failure) {
            if (!(failure.getCause() instanceof BadSetting bad)) {
                throw failure;
            }
            refuseToStart(bad);
        } catch (BadSetting bad) {
            refuseToStart(bad);
        }
        // Quarkus would answer a URL with a raw "|" or a stray "%" with an empty 400. The gateway does better.
        System.setProperty("vertx.disableURIValidation", "true");
        System.setProperty("quarkus.log.console.json.enabled", Boolean.toString(new LogSettings(settings).json()));
        Quarkus.run(args);
    }

    /** Ends the process at once. Quarkus's shutdown hook would wait for the start that is calling this. */
    public static void refuseToStart(BadSetting bad) {
        System.err.println("Bad setting: " + bad.getMessage());
        Runtime.getRuntime().halt(BAD_SETTING);
    }

    private static void check(URL list, Settings settings) throws IOException, ReflectiveOperationException {
        try (InputStream names = list.openStream()) {
            for (String name : new String(names.readAllBytes(), UTF_8).lines().toList()) {
                if (Class.forName(name).getConstructor(Settings.class).newInstance(settings)
                        instanceof QuarkusSettings quarkus) {
                    quarkus.properties().forEach(System::setProperty);
                }
            }
        }
    }
}
