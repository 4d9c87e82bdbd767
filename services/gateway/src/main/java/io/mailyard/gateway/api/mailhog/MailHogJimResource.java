package io.mailyard.gateway.api.mailhog;

import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mail.SmtpChaos;
import io.mailyard.proto.mail.SmtpFailure;
import io.mailyard.routing.Chaos;
import io.mailyard.wire.PascalCase;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Jim is MailHog's chaos. He counts as on while any command can fail. */
@Path("/mailhog/api/v2/jim")
@Admits(Permission.TEST_PORT)
public class MailHogJimResource {
    @PascalCase
    public record Jim(
            @Nullable Double disconnectChance,
            @Nullable Double acceptChance,
            @Nullable Double linkSpeedAffect,
            @Nullable Double linkSpeedMin,
            @Nullable Double linkSpeedMax,
            @Nullable Double rejectSenderChance,
            @Nullable Double rejectRecipientChance,
            @Nullable Double rejectAuthChance) {
        private static final double USUAL_CHANCE = 0.05;

        static Jim of(SmtpChaos chaos) {
            return new Jim(
                    0.0,
                    1.0,
                    0.0,
                    0.0,
                    0.0,
                    chaos.getSender().getChance(),
                    chaos.getRecipient().getChance(),
                    chaos.getAuthentication().getChance());
        }

        SmtpChaos toChaos() {
            if (Objects.requireNonNullElse(disconnectChance, 0.0) != 0
                    || Objects.requireNonNullElse(acceptChance, 1.0) != 1
                    || Objects.requireNonNullElse(linkSpeedAffect, 0.0) != 0) {
                throw Refusal.invalid(
                        "Mailyard only rejects commands. Leave out DisconnectChance, AcceptChance and LinkSpeedAffect.");
            }
            boolean given = Stream.of(rejectSenderChance, rejectRecipientChance, rejectAuthChance)
                    .anyMatch(Objects::nonNull);
            return SmtpChaos.newBuilder()
                    .setSender(failure(550, rejectSenderChance, given))
                    .setRecipient(failure(550, rejectRecipientChance, given))
                    .setAuthentication(failure(535, rejectAuthChance, given))
                    .build();
        }

        private static SmtpFailure.Builder failure(int code, @Nullable Double chance, boolean anyGiven) {
            return SmtpFailure.newBuilder()
                    .setCode(code)
                    .setChance(Objects.requireNonNullElse(chance, anyGiven ? 0 : USUAL_CHANCE));
        }
    }

    private final Chaos chaos;

    MailHogJimResource(Chaos chaos) {
        this.chaos = chaos;
    }

    @GET
    public Uni<Jim> read() {
        return whileOn().map(Jim::of);
    }

    @POST
    @ResponseStatus(201)
    public Uni<Void> turnOn(Jim jim) {
        return chaos.set(jim.toChaos()).replaceWithVoid();
    }

    @PUT
    @ResponseStatus(200)
    public Uni<Void> change(Jim jim) {
        return whileOn().chain(() -> turnOn(jim));
    }

    @DELETE
    @ResponseStatus(200)
    public Uni<Void> turnOff() {
        return chaos.set(Chaos.NONE).replaceWithVoid();
    }

    private Uni<SmtpChaos> whileOn() {
        return chaos.get().invoke(now -> {
            if (Stream.of(now.getSender(), now.getRecipient(), now.getAuthentication())
                    .allMatch(failure -> failure.getChance() == 0)) {
                throw Refusal.notFound("Jim is off.");
            }
        });
    }
}
