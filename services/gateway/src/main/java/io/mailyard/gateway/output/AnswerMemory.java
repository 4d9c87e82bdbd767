package io.mailyard.gateway.output;

import io.mailyard.async.ByteBudget;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.time.Instant;

/** Keeps a share of a memory budget for as long as an answer needs it. */
public final class AnswerMemory {
    /** After this, a client that has not taken its answer is cut off, or it could keep everybody else in line. */
    private static final Duration LONGEST_TURN = Duration.ofMinutes(2);

    private AnswerMemory() {}

    /** The share is released at once if the answer cannot be made. */
    public static <T> Uni<T> holdUntilSent(ByteBudget.Share share, RoutingContext exchange, Uni<T> answer) {
        return answer.onTermination().invoke((made, failure, cancelled) -> {
            if (made == null) {
                share.release();
            } else {
                releaseOnceSent(share, exchange);
            }
        });
    }

    // Vert.x calls an answer ended once it is handed over, so the socket is watched until it has taken it all.
    private static void releaseOnceSent(ByteBudget.Share share, RoutingContext exchange) {
        ClientSocket socket = new ClientSocket(exchange.request());
        Instant deadline = Instant.now().plus(LONGEST_TURN);
        exchange.vertx().setPeriodic(20, timer -> {
            if (Instant.now().isAfter(deadline)) {
                socket.cut();
            }
            if (!socket.isOpen() || (exchange.response().ended() && socket.hasCaughtUp())) {
                exchange.vertx().cancelTimer(timer);
                share.release();
            }
        });
    }
}
