package io.mailyard.gateway.api.mailpit;

import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.proto.mail.SmtpChaos;
import io.mailyard.proto.mail.SmtpFailure;
import io.mailyard.routing.Chaos;
import io.mailyard.wire.PascalCase;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Path("/mailpit/api/v1/chaos")
@Admits(Permission.TEST_PORT)
public class MailpitChaosResource {
    /** The probability is in percent. */
    @PascalCase
    public record Trigger(
            @Nullable Integer errorCode, @Nullable Integer probability) {
        static Trigger of(SmtpFailure failure) {
            return new Trigger(failure.getCode(), (int) Math.round(failure.getChance() * 100));
        }

        static SmtpFailure.Builder over(SmtpFailure usual, @Nullable Trigger given) {
            SmtpFailure.Builder failure = usual.toBuilder();
            Optional.ofNullable(given)
                    .map(Trigger::errorCode)
                    .filter(code -> code != 0)
                    .ifPresent(failure::setCode);
            Optional.ofNullable(given)
                    .map(Trigger::probability)
                    .ifPresent(percent -> failure.setChance(percent / 100.0));
            return failure;
        }
    }

    @PascalCase
    public record Triggers(
            @Nullable Trigger sender,
            @Nullable Trigger recipient,
            @Nullable Trigger authentication) {
        static Triggers of(SmtpChaos chaos) {
            return new Triggers(
                    Trigger.of(chaos.getSender()),
                    Trigger.of(chaos.getRecipient()),
                    Trigger.of(chaos.getAuthentication()));
        }
    }

    private final Chaos chaos;

    MailpitChaosResource(Chaos chaos) {
        this.chaos = chaos;
    }

    @GET
    public Uni<Triggers> read() {
        return chaos.get().map(Triggers::of);
    }

    @PUT
    public Uni<Triggers> set(Triggers triggers) {
        return chaos.set(SmtpChaos.newBuilder()
                        .setSender(Trigger.over(Chaos.NONE.getSender(), triggers.sender()))
                        .setRecipient(Trigger.over(Chaos.NONE.getRecipient(), triggers.recipient()))
                        .setAuthentication(Trigger.over(Chaos.NONE.getAuthentication(), triggers.authentication()))
                        .build())
                .map(Triggers::of);
    }
}
