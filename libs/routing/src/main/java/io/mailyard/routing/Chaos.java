package io.mailyard.routing;

import com.google.protobuf.InvalidProtocolBufferException;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mail.SmtpChaos;
import io.mailyard.proto.mail.SmtpFailure;
import io.mailyard.redis.RedisCommands;
import io.smallrye.mutiny.Uni;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import jakarta.inject.Singleton;
import java.util.List;

/** The failures that test mode's SMTP port makes on purpose. Redis holds them, so that all replicas agree. */
@Singleton
public record Chaos(RedisCommands redis) {
    public static final SmtpChaos NONE = SmtpChaos.newBuilder()
            .setSender(SmtpFailure.newBuilder().setCode(451))
            .setRecipient(SmtpFailure.newBuilder().setCode(451))
            .setAuthentication(SmtpFailure.newBuilder().setCode(535))
            .build();

    private static final String KEY = "mailyard:test:chaos";

    public Uni<SmtpChaos> get() {
        return redis.send(Request.cmd(Command.GET, KEY)).map(kept -> kept == null ? NONE : parse(kept.toBytes()));
    }

    public Uni<SmtpChaos> set(SmtpChaos chaos) {
        for (SmtpFailure failure : List.of(chaos.getSender(), chaos.getRecipient(), chaos.getAuthentication())) {
            if (failure.getCode() < 400 || failure.getCode() > 599) {
                throw Refusal.invalid("An error code must be from 400 to 599.");
            }
            if (!(failure.getChance() >= 0 && failure.getChance() <= 1)) {
                throw Refusal.invalid("A probability must be from 0% to 100%.");
            }
        }
        return redis.send(Request.cmd(Command.SET).arg(KEY).arg(chaos.toByteArray()))
                .replaceWith(chaos);
    }

    private static SmtpChaos parse(byte[] bytes) {
        try {
            return SmtpChaos.parseFrom(bytes);
        } catch (InvalidProtocolBufferException notOurs) {
            return NONE;
        }
    }
}
