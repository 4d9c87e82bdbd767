package io.mailyard.gateway.api.v1;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.gateway.input.BodyLimit;
import io.mailyard.gateway.input.JsonBodies;
import io.mailyard.gateway.input.KnownFields;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.lang.reflect.Method;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Before any write of {@code /v1} runs, refuses a near miss in its body, and names the other unknown fields in a header. */
public class UnknownFieldsFilter {
    private static final int AFTER_THE_BODY_IS_READ = Priorities.USER + 100;
    private static final int MOST_NAMED = 20;

    private record RouteFields(KnownFields taken, Set<String> answered) {
        /** One field of the answer alone, such as "labels", is a request to change it. */
        boolean isEcho(JsonNode body) {
            return body.has("id")
                    || answered.stream()
                                    .filter(name ->
                                            body.has(name) && !taken.fields().containsKey(name))
                                    .count()
                            > 1;
        }
    }

    private final Map<Method, RouteFields> byRoute = new ConcurrentHashMap<>();
    private final ObjectMapper json;
    private final JsonBodies bodies;

    UnknownFieldsFilter(ObjectMapper json) {
        this.json = json;
        this.bodies = new JsonBodies(json);
    }

    @ServerRequestFilter(priority = AFTER_THE_BODY_IS_READ)
    public void check(ContainerRequestContext context, ResourceInfo route, HttpServerResponse response) {
        if (context.getMethod().equals("GET") || !isChecked(route.getResourceClass())) {
            return;
        }
        BodyLimit.bodyRead(context)
                .flatMap(bodies::treeOf)
                .filter(JsonNode::isObject)
                .ifPresent(body -> {
                    RouteFields fields = byRoute.computeIfAbsent(route.getResourceMethod(), this::fieldsOf);
                    List<String> ignored =
                            fields.taken().check(body, fields.isEcho(body) ? fields.answered() : Set.of());
                    if (!ignored.isEmpty()) {
                        response.putHeader(
                                "X-Ignored-Fields",
                                ignored.stream()
                                        .limit(MOST_NAMED)
                                        .map(name -> URLEncoder.encode(name, UTF_8))
                                        .collect(Collectors.joining(", ")));
                    }
                });
    }

    private static boolean isChecked(Class<?> resource) {
        return resource.getName().startsWith(UnknownFieldsFilter.class.getPackageName() + ".")
                || resource.isAnnotationPresent(RefusesNearMisses.class);
    }

    private RouteFields fieldsOf(Method route) {
        KnownFields taken = Stream.of(route.getParameters())
                .filter(parameter -> parameter.getType().isRecord() && parameter.getAnnotations().length == 0)
                .findFirst()
                .map(body -> KnownFields.of(json.constructType(body.getType()), json))
                .orElse(KnownFields.NONE);
        // Only a PATCH is given an answer back. To a POST, a field such as "name" can only be a request.
        if (!route.isAnnotationPresent(PATCH.class)) {
            return new RouteFields(taken, Set.of());
        }
        return new RouteFields(
                taken,
                Stream.of(route.getDeclaringClass().getMethods())
                        .filter(other -> other.equals(route) || reads(other, route))
                        .flatMap(this::answerFields)
                        .collect(Collectors.toUnmodifiableSet()));
    }

    /** Whether one route is the GET of what the other changes. */
    private static boolean reads(Method one, Method other) {
        return one.isAnnotationPresent(GET.class)
                && Objects.equals(one.getAnnotation(Path.class), other.getAnnotation(Path.class));
    }

    private Stream<String> answerFields(Method route) {
        JavaType answer = json.constructType(route.getGenericReturnType());
        while (answer.hasRawClass(Uni.class) || answer.hasRawClass(RestResponse.class)) {
            answer = answer.containedType(0);
        }
        return KnownFields.of(answer, json).fields().keySet().stream();
    }
}
