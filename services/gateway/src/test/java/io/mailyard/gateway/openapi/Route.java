package io.mailyard.gateway.openapi;

import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;

/** What a resource method declares. */
record Route(String verb, String path, Method handler) {
    record Input(String name, String in) {}

    static List<Route> declared() throws IOException, URISyntaxException {
        var classes = Paths.get(
                Admits.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        try (var files = Files.walk(classes)) {
            return files.map(file -> classes.relativize(file).toString().replace(File.separatorChar, '.'))
                    .filter(name -> name.endsWith(".class"))
                    .<Class<?>>map(name -> load(name.replaceFirst("\\.class$", "")))
                    .filter(type -> type.isAnnotationPresent(Path.class))
                    .flatMap(resource -> Stream.of(resource.getDeclaredMethods()))
                    .flatMap(Route::of)
                    // Test mode's ports alone have them, and Mailpit and MailHog describe their own APIs.
                    .filter(route -> route.admits().value() != Permission.TEST_PORT)
                    .toList();
        }
    }

    static Class<?> load(String name) {
        try {
            return Class.forName(name, false, Route.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new AssertionError("The OpenAPI generator names a class that is gone: " + name, e);
        }
    }

    String key() {
        return verb + " " + path;
    }

    Api api() {
        return Api.of(handler.getDeclaringClass());
    }

    Admits admits() {
        return Objects.requireNonNullElse(
                handler.getAnnotation(Admits.class), handler.getDeclaringClass().getAnnotation(Admits.class));
    }

    List<Input> inputs() {
        return Stream.of(handler.getParameters())
                .flatMap(parameter -> parameter.isAnnotationPresent(BeanParam.class)
                        ? Stream.of(parameter.getType().getDeclaredFields())
                                .flatMap(field -> input(field, field.getName()))
                        : input(parameter, parameter.getName()))
                .toList();
    }

    Optional<Class<?>> body() {
        return Stream.of(handler.getParameters())
                .filter(parameter -> parameter.getType().isRecord() && parameter.getAnnotations().length == 0)
                .<Class<?>>map(Parameter::getType)
                .findFirst();
    }

    /** The type of the answer's JSON, if it has any. */
    Optional<AnnotatedType> answer() {
        AnnotatedType type = handler.getAnnotatedReturnType();
        while (type instanceof AnnotatedParameterizedType wrapper
                && (rawType(type) == Uni.class || rawType(type) == RestResponse.class)) {
            type = wrapper.getAnnotatedActualTypeArguments()[0];
        }
        return rawType(type).isRecord() || rawType(type) == List.class ? Optional.of(type) : Optional.empty();
    }

    /** Empty when the method chooses its status as it runs. */
    Optional<Integer> status() {
        if (handler.isAnnotationPresent(ResponseStatus.class)) {
            return Optional.of(handler.getAnnotation(ResponseStatus.class).value());
        }
        return handler.getGenericReturnType().getTypeName().matches(".*\\.(Rest)?Response\\b.*")
                ? Optional.empty()
                : Optional.of(answer().isPresent() ? 200 : 204);
    }

    static Class<?> rawType(AnnotatedType type) {
        return (Class<?>) (type.getType() instanceof ParameterizedType generic ? generic.getRawType() : type.getType());
    }

    private static Stream<Route> of(Method handler) {
        return Stream.of(handler.getAnnotations())
                .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
                .filter(Objects::nonNull)
                .map(verb -> new Route(verb.value(), pathOf(handler.getDeclaringClass()) + pathOf(handler), handler));
    }

    private static String pathOf(AnnotatedElement element) {
        return element.isAnnotationPresent(Path.class)
                ? element.getAnnotation(Path.class).value()
                : "";
    }

    private static Stream<Input> input(AnnotatedElement element, String ownName) {
        if (element.isAnnotationPresent(RestPath.class)) {
            return named(element.getAnnotation(RestPath.class).value(), ownName, "path");
        }
        if (element.isAnnotationPresent(RestQuery.class)) {
            return named(element.getAnnotation(RestQuery.class).value(), ownName, "query");
        }
        return Stream.empty();
    }

    private static Stream<Input> named(String given, String ownName, String in) {
        return Stream.of(new Input(given.isEmpty() ? ownName : given, in));
    }
}
