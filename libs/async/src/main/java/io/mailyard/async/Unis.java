package io.mailyard.async;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Shapes that Mutiny has no short spelling for. */
public final class Unis {
    private Unis() {}

    public static Uni<Void> done() {
        return Uni.createFrom().voidItem();
    }

    /** Unlike Mutiny's own delay, it goes on where the caller was, as a Hibernate session requires. */
    public static Uni<Void> pause(Vertx vertx, Duration time) {
        return Uni.createFrom().emitter(emitter -> vertx.setTimer(time.toMillis(), timer -> emitter.complete(null)));
    }

    /** Starts them all, in order. Unlike {@code Uni.join()}, it takes an empty list. */
    public static <T> Uni<Void> all(List<Uni<T>> steps) {
        return steps.isEmpty() ? done() : Uni.join().all(steps).andFailFast().replaceWithVoid();
    }

    /** One after another, as a Hibernate session requires. */
    public static <T, R> Uni<List<R>> inTurn(List<T> items, Function<T, Uni<R>> step) {
        return Multi.createFrom()
                .iterable(items)
                .onItem()
                .transformToUniAndConcatenate(step::apply)
                .collect()
                .asList();
    }

    /** Does the step once, and again for as long as its result says so. */
    public static <T> Uni<Void> repeatWhile(Supplier<Uni<T>> step, Predicate<T> goesOn) {
        return Uni.createFrom()
                .deferred(step::get)
                .repeat()
                .whilst(goesOn)
                .onItem()
                .ignoreAsUni();
    }

    /** Blocks for one call to PostgreSQL or to another service, and throws if it has not ended in 30 seconds. */
    public static <T> T await(Uni<T> step) {
        return step.await().atMost(Duration.ofSeconds(30));
    }

    /** For work that is only worth trying, because it expires by itself or is done again later. */
    public static Uni<Void> bestEffort(Uni<?> step) {
        return step.replaceWithVoid().onFailure().recoverWithNull();
    }

    /** Likewise, and it is given up after this long. */
    public static Uni<Void> bestEffort(Uni<?> step, Duration timeout) {
        return bestEffort(step.ifNoItem().after(timeout).fail());
    }
}
