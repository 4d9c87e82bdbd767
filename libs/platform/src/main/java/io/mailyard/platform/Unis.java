package io.mailyard.platform;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.Function;

/** Shapes that Mutiny has no short spelling for. */
public final class Unis {
    private Unis() {}

    public static Uni<Void> done() {
        return Uni.createFrom().voidItem();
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

    /** Turns a finder's null into the refusal for an unknown id. */
    public static <T> Uni<T> found(Uni<T> finder, String thing) {
        return finder.onItem().ifNull().failWith(() -> Ids.unknown(thing));
    }
}
