package io.mailyard.ingestion.verb;

import io.mailyard.async.Unis;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.mailports.login.SaslPlain;
import io.smallrye.mutiny.Uni;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** RFC 4954, with the mechanisms PLAIN (RFC 4616) and LOGIN. Nothing that a client says here is logged or repeated. */
record Auth(Logins logins) implements Verb {
    static final String EXTENSION = "AUTH PLAIN LOGIN";

    private static final int MAX_FAILURES = 3;
    /** The size that section 4 calls sufficient. */
    private static final int MAX_LINE = 12_288;

    // "Username:" and "Password:". Some clients go by these very words.
    private static final String ASK_USER = "VXNlcm5hbWU6";
    private static final String ASK_PASSWORD = "UGFzc3dvcmQ6";

    @Override
    public Uni<Void> run(String argument, SmtpSession smtp) {
        if (!smtp.connection().isEncrypted()) {
            throw new Rejection(530, "5.7.0", "Send STARTTLS first. Passwords are taken over TLS only.");
        }
        if (smtp.isLoggedIn()) {
            throw new Rejection(503, "5.5.1", "You are logged in already.");
        }
        return exchange(argument, smtp)
                .chain(credentials -> logins.logIn(smtp, credentials)
                        .invoke(() -> smtp.connection().send(new Reply(235, "2.7.0", "Logged in")))
                        .replaceWithVoid()
                        .onFailure(Rejection.class)
                        .recoverWithUni(failure -> refuse(failure, smtp)));
    }

    private static Uni<Void> refuse(Rejection failure, SmtpSession smtp) {
        smtp.connection().send(failure.reply());
        return smtp.countFailedLogin() < MAX_FAILURES
                ? Unis.done()
                : Uni.createFrom().failure(new Rejection(421, "4.7.0", "Too many failed logins."));
    }

    static Uni<SaslPlain> exchange(String argument, SmtpSession smtp) {
        String[] words = argument.split("\\s+", 2);
        Function<String, Uni<String>> first =
                challenge -> words.length == 2 ? Uni.createFrom().item(words[1]) : ask(challenge, smtp);
        return switch (words[0].toUpperCase(Locale.ROOT)) {
            case "PLAIN" ->
                first.apply("")
                        .map(answer -> SaslPlain.decode(answer)
                                .orElseThrow(() -> new Rejection(
                                        501,
                                        "5.5.2",
                                        "PLAIN takes base64 of NUL, the address, NUL and the password.")));
            case "LOGIN" ->
                first.apply(ASK_USER)
                        .map(Auth::text)
                        .chain(user -> ask(ASK_PASSWORD, smtp).map(password -> new SaslPlain(user, text(password))));
            case "" -> throw new Rejection(501, "5.5.4", "Write AUTH PLAIN or AUTH LOGIN.");
            default -> throw new Rejection(504, "5.5.4", "The mechanisms are PLAIN and LOGIN.");
        };
    }

    // A lone "=" is an empty initial response.
    private static String text(String base64) {
        return SaslPlain.text(base64.equals("=") ? "" : base64)
                .orElseThrow(() -> new Rejection(501, "5.5.2", "The answer is not base64."));
    }

    /** An answer that is too long is still read to its end, or the rest would be taken for a command. */
    private static Uni<String> ask(String challenge, SmtpSession smtp) {
        smtp.connection().send(new Reply(334, "", challenge));
        StringBuilder line = new StringBuilder();
        return smtp.input().read(input -> readOn(line, input)).map(Auth::answerIn);
    }

    private static @Nullable String readOn(StringBuilder line, ByteBuffer input) {
        while (input.hasRemaining()) {
            char next = (char) (input.get() & 0xff);
            if (next == '\n') {
                return line.toString();
            }
            if (line.length() <= MAX_LINE) {
                line.append(next);
            }
        }
        return null;
    }

    private static String answerIn(String line) {
        if (line.length() > MAX_LINE) {
            throw new Rejection(500, "5.5.6", "The answer is too long.");
        }
        if (line.strip().equals("*")) {
            throw new Rejection(501, "5.7.0", "The login is cancelled.");
        }
        return line.strip();
    }
}
