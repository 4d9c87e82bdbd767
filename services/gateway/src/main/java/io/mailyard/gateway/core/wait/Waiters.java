package io.mailyard.gateway.core.wait;

import io.mailyard.async.Subscribers;
import jakarta.inject.Singleton;

/** The waiters of this replica, by what they wait on: an address, an account's mail, or news of their token. */
@Singleton
final class Waiters {
    private final Subscribers<Waiter> byKey = new Subscribers<>();

    static String mailOf(String addressOrAccount) {
        return "mail:" + addressOrAccount;
    }

    static String changesOf(String holder) {
        return "token:" + holder;
    }

    void add(String key, Waiter waiter) {
        byKey.add(key, waiter);
    }

    void remove(String key, Waiter waiter) {
        byKey.remove(key, waiter);
    }

    void wake(String key) {
        byKey.forEach(key, Waiter::wake);
    }

    void wakeAll() {
        byKey.forAll(Waiter::wake);
    }
}
