package io.mailyard.imap.verb;

import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Rejection;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.mailyard.mailports.login.SaslPlain;
import io.smallrye.mutiny.Uni;

/** AUTHENTICATE (RFC 3501 section 6.2.2) with PLAIN, whose message may come with the command (RFC 4959). */
final class AuthenticateVerb {
    private AuthenticateVerb() {}

    static Uni<Reply> run(Session session, Command.Authenticate command) {
        if (!command.mechanism().equalsIgnoreCase("PLAIN")) {
            throw Rejection.no("[CANNOT] The only mechanism is PLAIN.");
        }
        LoginVerb.requirePrivacy(session);
        Uni<String> message = command.initialResponse().isPresent()
                ? Uni.createFrom().item(command.initialResponse().get())
                : session.connection().send("+ ").chain(session.reader()::line);
        return message.map(AuthenticateVerb::decode)
                .chain(plain -> LoginVerb.logIn(session, plain.user(), plain.password()));
    }

    private static SaslPlain decode(String message) {
        if (message.equals("*")) {
            throw Rejection.bad("Cancelled.");
        }
        return SaslPlain.decode(message)
                .orElseThrow(() -> Rejection.bad("Expected base64 of NUL, the address, NUL and the password."));
    }
}
