package io.mailyard.client.junit;

import io.mailyard.client.Inbox;
import io.mailyard.client.Mailyard;
import io.mailyard.client.MailyardException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives a test a fresh {@link Inbox} for each parameter of that type, and also a {@link Mailyard} or a {@link MailServer}.
 *
 * <p>Each setting is a system property such as {@code mailyard.home}, or a variable such as {@code MAILYARD_HOME}. With
 * {@code url}, and perhaps {@code token} and {@code smtp}, it uses that server. With {@code home} alone, it starts the
 * package in that folder, once, until the JVM ends. With neither, it uses test mode's usual ports on this machine.
 */
public final class MailyardExtension implements ParameterResolver {
    private static @Nullable MailServer server;

    /** Why the server did not start. Kept, or each test would wait for another start. */
    private static @Nullable String failure;

    /** For code that configures the application under test, and runs before any test. */
    public static synchronized MailServer server() {
        if (failure != null) {
            throw new MailyardException(failure, null);
        }
        if (server == null) {
            try {
                server = setting("home")
                        .filter(home -> setting("url").isEmpty())
                        .map(home -> PackagedServer.start(Path.of(home)))
                        .orElseGet(MailyardExtension::running);
            } catch (MailyardException e) {
                failure = e.getMessage();
                throw e;
            }
        }
        return server;
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return Set.of(Inbox.class, Mailyard.class, MailServer.class)
                .contains(parameter.getParameter().getType());
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        Class<?> type = parameter.getParameter().getType();
        return type == MailServer.class
                ? server()
                : type == Mailyard.class ? server().client() : server().client().newInbox();
    }

    private static MailServer running() {
        Mailyard client = new Mailyard(
                setting("url").orElse("http://127.0.0.1:8025"), setting("token").orElse(""));
        String smtp = setting("smtp").orElse(URI.create(client.url()).getHost() + ":1025");
        if (!smtp.matches(".+:\\d{1,5}")) {
            throw new MailyardException("mailyard.smtp must be host:port, not " + smtp, null);
        }
        int colon = smtp.lastIndexOf(':');
        return new MailServer(client, smtp.substring(0, colon), Integer.parseInt(smtp.substring(colon + 1)));
    }

    private static Optional<String> setting(String name) {
        return Stream.of(
                        System.getProperty("mailyard." + name),
                        System.getenv("MAILYARD_" + name.toUpperCase(Locale.ROOT)))
                .filter(value -> value != null && !value.isBlank())
                .map(String::strip)
                .findFirst();
    }
}
