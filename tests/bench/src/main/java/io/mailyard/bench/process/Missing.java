package io.mailyard.bench.process;

/** A program that a measurement needs cannot be run here. The other measurements go on. */
public final class Missing extends RuntimeException {
    public Missing(String what) {
        super(what);
    }
}
