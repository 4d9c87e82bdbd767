package io.mailyard.ingestion.server;

import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.SmtpMeters;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.verb.Verb;
import org.subethamail.smtp.internal.server.BaseCommand;
import org.subethamail.smtp.server.Session;

/** One of our verbs as a SubEtha command. */
final class VerbCommand extends BaseCommand {
    private final Verb verb;

    VerbCommand(String name, Verb verb) {
        super(name, "");
        this.verb = verb;
    }

    @Override
    public void execute(String line, Session session) {
        SmtpSession smtp = SessionSocket.smtpOf(session);
        try {
            verb.run(argumentOf(line.strip()), smtp);
        } catch (Rejection rejection) {
            SmtpMeters.rejected(rejection.reply());
            smtp.connection().send(rejection.reply());
        }
    }

    private String argumentOf(String line) throws Rejection {
        String rest = line.substring(Math.min(getName().length(), line.length()));
        // SubEtha goes by the first four letters, and would take DATABASE for DATA.
        if (!rest.isEmpty() && !Character.isWhitespace(rest.charAt(0))) {
            throw new Rejection(500, "5.5.2", "Unknown command.");
        }
        return rest.strip();
    }
}
