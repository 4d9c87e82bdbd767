package io.mailyard.platform.redis;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes questions to Redis with one round trip in flight: those asked meanwhile share the next. None joins a trip that
 * has already left, so each sees every write that finished before it was asked.
 */
final class Shuttle<Q> {
    private record Rider<Q>(
            Q question,
            UniEmitter<? super Response> answer,
            @Nullable Context caller) {
        void onCaller(Runnable step) {
            if (caller == null) {
                step.run();
            } else {
                caller.runOnContext(ignored -> step.run());
            }
        }
    }

    private final Context context;
    private final Function<List<Q>, Uni<List<Response>>> trip;
    private List<Rider<Q>> waiting = new ArrayList<>();
    private boolean busy;

    /** A trip starts and ends on the context, and gives an answer for each question, in order. */
    Shuttle(Context context, Function<List<Q>, Uni<List<Response>>> trip) {
        this.context = context;
        this.trip = trip;
    }

    /** Answers on the caller's Vert.x context, if it has one. */
    Uni<Response> ask(Q question) {
        return Uni.createFrom().emitter(answer -> {
            if (board(new Rider<>(question, answer, Vertx.currentContext()))) {
                context.runOnContext(ignored -> leave());
            }
        });
    }

    /** True if the shuttle stands idle, so that the caller must start it. */
    private synchronized boolean board(Rider<Q> rider) {
        waiting.add(rider);
        boolean idle = !busy;
        busy = true;
        return idle;
    }

    private synchronized List<Rider<Q>> takeWaiting() {
        List<Rider<Q>> taken = waiting;
        waiting = new ArrayList<>();
        busy = !taken.isEmpty();
        return taken;
    }

    private void leave() {
        List<Rider<Q>> riders = takeWaiting();
        if (!riders.isEmpty()) {
            Uni.createFrom()
                    .deferred(() ->
                            trip.apply(riders.stream().map(Rider::question).toList()))
                    .subscribe()
                    .with(answers -> answer(riders, answers), failure -> fail(riders, failure));
        }
    }

    private void answer(List<Rider<Q>> riders, List<Response> answers) {
        for (int i = 0; i < riders.size(); i++) {
            Rider<Q> rider = riders.get(i);
            Response answer = answers.get(i);
            rider.onCaller(() -> rider.answer().complete(answer));
        }
        // After the answers that are queued here, since many lead straight to another question.
        context.runOnContext(ignored -> leave());
    }

    // Those that waited behind it fail too, or a frozen server would cost them two time-outs.
    private void fail(List<Rider<Q>> riders, Throwable failure) {
        List<Rider<Q>> behind = takeWaiting();
        Stream.concat(riders.stream(), behind.stream())
                .forEach(rider -> rider.onCaller(() -> rider.answer().fail(failure)));
        if (!behind.isEmpty()) {
            leave();
        }
    }
}
