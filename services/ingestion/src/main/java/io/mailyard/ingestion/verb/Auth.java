package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.mailports.login.SaslPlain;
import java.nio.ByteBuffer;
import java.util.Locale;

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
    public void run(String argument, SmtpSession smtp) throws Rejection {
        if (!smtp.connection().isEncrypted()) {
            throw new Rejection(530, "5.7.0", "Send STARTTLS first. Passwords are taken over TLS only.");
        }
        if (smtp.isLoggedIn()) {
            throw new Rejection(503, "5.5.1", "You are logged in already.");
        }
        SaslPlain credentials = exchange(argument, smtp);
        try {
            smtp.logIn(logins.logIn(smtp.client(), credentials));
            smtp.connection().send(new Reply(235, "2.7.0", "Logged in"));
        } catch (Rejection failure) {
            smtp.connection().send(failure.reply());
            if (smtp.countFailedLogin() >= MAX_FAILURES) {
                throw new Rejection(421, "4.7.0", "Too many failed logins.");
            }
        }
    }

    static SaslPlain exchange(String argument, SmtpSession smtp) throws Rejection {
        String[] words = argument.split("\\s+", 2);
        boolean initial = words.length == 2;
        return switch (words[0].toUpperCase(Locale.ROOT)) {
            case "PLAIN" ->
                SaslPlain.decode(initial ? words[1] : ask("", smtp))
                        .orElseThrow(() -> new Rejection(
                                501, "5.5.2", "PLAIN takes base64 of NUL, the address, NUL and the password."));
            case "LOGIN" ->
                new SaslPlain(text(initial ? words[1] : ask(ASK_USER, smtp)), text(ask(ASK_PASSWORD, smtp)));
            case "" -> throw new Rejection(501, "5.5.4", "Write AUTH PLAIN or AUTH LOGIN.");
            default -> throw new Rejection(504, "5.5.4", "The mechanisms are PLAIN and LOGIN.");
        };
    }

    // A lone "=" is an empty initial response.
    private static String text(String base64) throws Rejection {
        return SaslPlain.text(base64.equals("=") ? "" : base64)
                .orElseThrow(() -> new Rejection(501, "5.5.2", "The answer is not base64."));
    }

    /** An answer that is too long is still read to its end, or the rest would be taken for a command. */
    private static String ask(String challenge, SmtpSession smtp) throws Rejection {
        smtp.connection().send(new Reply(334, "", challenge));
        ByteBuffer input = smtp.connection().input();
        StringBuilder line = new StringBuilder();
        while (input.hasRemaining() || smtp.awaitInput()) {
            char next = (char) (input.get() & 0xff);
            if (next == '\n') {
                return answerIn(line.toString());
            }
            if (line.length() <= MAX_LINE) {
                line.append(next);
            }
        }
        throw new Rejection(421, "4.4.2", "The connection has ended.");
    }

    private static String answerIn(String line) throws Rejection {
        if (line.length() > MAX_LINE) {
            throw new Rejection(500, "5.5.6", "The answer is too long.");
        }
        if (line.strip().equals("*")) {
            throw new Rejection(501, "5.7.0", "The login is cancelled.");
        }
        return line.strip();
    }
}
