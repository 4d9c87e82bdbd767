package io.mailyard.tests.permissions;

import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.properties.HasAnnotations;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.mailyard.tests.rig.Project;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The routes that the gateway's classes declare. */
final class Routes {
    private static final List<String> METHODS = List.of("GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS");

    private Routes() {}

    static Set<String> declared() {
        return new ClassFileImporter()
                .importPath(Project.ROOT.resolve("services/gateway/target/classes")).stream()
                        .flatMap(resource -> resource.getMethods().stream())
                        .flatMap(Routes::of)
                        .collect(Collectors.toSet());
    }

    /** Without a query, and with no names for its variable parts. */
    static String shapeOf(String route) {
        return route.replaceAll("\\?.*", "").replaceAll("\\{[^/]*}", "{}").replaceAll("/$", "");
    }

    private static Stream<String> of(JavaMethod handler) {
        return METHODS.stream()
                .filter(method -> handler.isAnnotatedWith("jakarta.ws.rs." + method))
                .map(method -> shapeOf(method + " " + pathOf(handler.getOwner()) + pathOf(handler)));
    }

    private static String pathOf(HasAnnotations<?> element) {
        return element.tryGetAnnotationOfType("jakarta.ws.rs.Path")
                .map(path -> path.get("value").orElseThrow().toString())
                .orElse("");
    }
}
