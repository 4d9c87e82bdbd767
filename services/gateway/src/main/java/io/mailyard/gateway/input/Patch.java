package io.mailyard.gateway.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A field of a PATCH for which null, "clear it", is not the same as absent, "leave it". */
@JsonDeserialize(using = Patch.Reader.class)
public record Patch<T>(boolean given, @Nullable T value) {
    /** Empty when the field is absent. */
    public Optional<T> orCleared(T cleared) {
        return given ? Optional.of(value == null ? cleared : value) : Optional.empty();
    }

    public static final class Reader extends JsonDeserializer<Patch<?>> implements ContextualDeserializer {
        private @Nullable JavaType type;

        @Override
        public JsonDeserializer<?> createContextual(DeserializationContext context, BeanProperty property) {
            Reader reader = new Reader();
            reader.type = property.getType().containedType(0);
            return reader;
        }

        @Override
        public Patch<?> deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return new Patch<>(true, context.readValue(parser, Objects.requireNonNull(type)));
        }

        @Override
        public Patch<?> getNullValue(DeserializationContext context) {
            return new Patch<>(true, null);
        }

        @Override
        public Object getAbsentValue(DeserializationContext context) {
            return new Patch<>(false, null);
        }
    }
}
