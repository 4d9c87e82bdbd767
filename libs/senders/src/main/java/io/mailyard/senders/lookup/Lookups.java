package io.mailyard.senders.lookup;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** The DNS questions of one mail. Each is asked once, and all share one deadline. For one thread. */
public final class Lookups {
    private static final int MAX_NAME = 253;
    private static final int MAX_LABEL = 63;

    private final long deadline;
    public final Questions<String> txt;
    public final Questions<String> mx;
    public final Questions<String> ptr;
    public final Questions<InetAddress> a;
    public final Questions<InetAddress> aaaa;

    /** The time starts to run now. */
    public Lookups(Resolver resolver, Duration time) {
        deadline = System.nanoTime() + time.toNanos();
        txt = new Questions<>(resolver::txt);
        mx = new Questions<>(resolver::mx);
        ptr = new Questions<>(resolver::ptr);
        a = new Questions<>(resolver::a);
        aaaa = new Questions<>(resolver::aaaa);
    }

    public boolean isOutOfTime() {
        return deadline - System.nanoTime() <= 0;
    }

    private static boolean canExist(String name) {
        return name.length() <= MAX_NAME
                && Arrays.stream(name.split("\\.", -1))
                        .allMatch(label -> !label.isEmpty() && label.length() <= MAX_LABEL);
    }

    /** The questions for one type of record. */
    public final class Questions<T> {
        private final Function<String, CompletableFuture<List<T>>> resolver;
        private final Map<String, CompletableFuture<List<T>>> asked = new HashMap<>();

        private Questions(Function<String, CompletableFuture<List<T>>> resolver) {
            this.resolver = resolver;
        }

        /** Sends the question without waiting, so that it runs beside others. */
        @SuppressWarnings("FutureReturnValueIgnored") // It is kept for get.
        public void askAhead(String name) {
            answer(name);
        }

        /** An answer that has come can still be read after the deadline. */
        public List<T> get(String name) throws DnsFailure {
            try {
                return answer(name).get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            } catch (ExecutionException | TimeoutException e) {
                throw new DnsFailure(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new DnsFailure(e);
            }
        }

        private CompletableFuture<List<T>> answer(String name) {
            return asked.computeIfAbsent(name.toLowerCase(Locale.ROOT), this::ask);
        }

        private CompletableFuture<List<T>> ask(String name) {
            if (!canExist(name)) {
                return CompletableFuture.completedFuture(List.of());
            }
            return isOutOfTime() ? CompletableFuture.failedFuture(new TimeoutException()) : resolver.apply(name);
        }
    }
}
