package io.mailyard.database;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;

public final class Locks {
    private Locks() {}

    /** Makes transactions that name the same thing run one after another, for a thing that has no row to lock. */
    public static Uni<Void> takeInSession(String thing) {
        return Panache.getSession()
                .chain(session -> session.createNativeQuery(
                                "select 1 from pg_advisory_xact_lock(hashtextextended(?1, 0))", Integer.class)
                        .setParameter(1, thing)
                        .getSingleResult())
                .replaceWithVoid();
    }
}
