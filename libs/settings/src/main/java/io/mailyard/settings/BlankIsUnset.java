package io.mailyard.settings;

import io.smallrye.config.ConfigSourceInterceptor;
import io.smallrye.config.ConfigSourceInterceptorContext;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.Priorities;
import jakarta.annotation.Priority;
import org.jspecify.annotations.Nullable;

/** Gives a blank variable its default in Quarkus's configuration too, as {@link Settings} does. */
@Priority(Priorities.LIBRARY)
public final class BlankIsUnset implements ConfigSourceInterceptor {
    private static final long serialVersionUID = 1;

    @Override
    public @Nullable ConfigValue getValue(ConfigSourceInterceptorContext context, String name) {
        ConfigValue found = context.proceed(name);
        boolean blank = found != null
                && name.startsWith("MAILYARD_")
                && found.getValue() != null
                && found.getValue().isBlank();
        return blank ? null : found;
    }
}
