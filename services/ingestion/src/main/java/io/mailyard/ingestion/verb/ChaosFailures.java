package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Rejection;
import io.mailyard.proto.mail.SmtpChaos;
import io.mailyard.proto.mail.SmtpFailure;
import io.mailyard.routing.Chaos;
import io.smallrye.mutiny.Uni;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Has the commands of test mode's port fail on purpose, as often as the chaos settings say.
 *
 * @param onRejection told of each of those commands that fails, on purpose or not
 */
public record ChaosFailures(Supplier<Uni<SmtpChaos>> settings, Runnable onRejection) {
    Verb before(Function<SmtpChaos, SmtpFailure> which, Verb verb) {
        return counting((argument, smtp) -> smtp.loop()
                .adopt(current())
                .map(which)
                .chain(failure -> {
                    if (ThreadLocalRandom.current().nextDouble() < failure.getChance()) {
                        throw new Rejection(
                                failure.getCode(),
                                failure.getCode() / 100 + ".0.0",
                                "Chaos: test mode is set to fail here.");
                    }
                    return verb.run(argument, smtp);
                }));
    }

    Verb counting(Verb verb) {
        return (argument, smtp) ->
                verb.attempt(argument, smtp).onFailure(Rejection.class).invoke(onRejection);
    }

    // Mail is caught without Redis too.
    private Uni<SmtpChaos> current() {
        return settings.get().onFailure().recoverWithItem(Chaos.NONE);
    }
}
