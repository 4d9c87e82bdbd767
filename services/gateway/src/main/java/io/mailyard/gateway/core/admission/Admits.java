package io.mailyard.gateway.core.admission;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Every route says whom it admits, by itself or through its class. One that does not admits nobody. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Admits {
    Permission value();

    /** Whether a request costs an Op. */
    boolean op() default false;

    /** For a POST that changes nothing, and so takes a read-only key. */
    boolean onlyReads() default false;

    /** Whether {@code ?token=} works, as {@code EventSource} needs. URLs end up in logs, so no other route takes it. */
    boolean tokenInQuery() default false;

    /** It also lets in the token of a disabled account, which stands for no caller. */
    boolean evenIfDisabled() default false;
}
