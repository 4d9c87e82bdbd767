package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.mailports.login.Login;
import io.mailyard.proto.common.Plan;
import io.mailyard.routing.OutboundMode;
import io.smallrye.mutiny.Uni;

/** What a login allows in an envelope. The mailbox service decides again; this tells a client before it uploads. */
record EnvelopePermissions(Logins logins, OutboundMode outbound) {
    Uni<Void> checkSender(String sender, SmtpSession smtp) {
        return logins.current(smtp).invoke(login -> checkSender(sender, login)).replaceWithVoid();
    }

    private static void checkSender(String sender, Login login) {
        if (login.caller().getReadOnly()) {
            throw new Rejection(550, "5.7.1", "This key may read, but not send.");
        }
        if (login.caller().getDraftOnly()) {
            throw new Rejection(550, "5.7.1", "This key may write drafts, but not send.");
        }
        if (!login.owns(sender)) {
            throw new Rejection(553, "5.7.1", "The sender must be the address that you logged in with.");
        }
    }

    void checkRelaying(SmtpSession smtp) {
        if (outbound.isOff()) {
            throw new Rejection(550, "5.7.1", OutboundMode.whyNot("The recipient"));
        }
        Plan plan = smtp.login().caller().getPlan();
        if (plan.hasOutsideRecipients() && plan.getOutsideRecipients() == 0) {
            throw new Rejection(
                    550, "5.7.1", "The " + plan.getName() + " plan cannot send to recipients outside this server.");
        }
    }
}
