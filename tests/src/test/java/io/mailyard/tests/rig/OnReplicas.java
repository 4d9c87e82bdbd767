package io.mailyard.tests.rig;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * A test of {@link Installations#split} or of an {@link Installations#separate} one. Those take minutes, so they run in
 * CI and under {@code -Preplicas}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Tag("replicas")
@Isolated
public @interface OnReplicas {}
