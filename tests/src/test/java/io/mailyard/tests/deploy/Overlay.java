package io.mailyard.tests.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaim;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceAccount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.gatewayapi.v1.HTTPRoute;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRule;
import io.fabric8.openshift.api.model.monitoring.v1.ServiceMonitor;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An overlay of {@code k8s/} or a variant of its chart, rendered and parsed against the Kubernetes model. */
record Overlay(String name, List<HasMetadata> objects) {
    private static final List<Class<? extends HasMetadata>> KINDS = List.of(
            ConfigMap.class,
            Deployment.class,
            HorizontalPodAutoscaler.class,
            HTTPRoute.class,
            Ingress.class,
            NetworkPolicy.class,
            PersistentVolumeClaim.class,
            PodDisruptionBudget.class,
            Pod.class,
            PrometheusRule.class,
            Secret.class,
            Service.class,
            ServiceAccount.class,
            ServiceMonitor.class,
            StatefulSet.class);

    /** The model would keep an unknown field in a map of extras. Without that setter, it is an error. */
    private static final class NoExtras extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1;

        @Override
        public Boolean hasAnySetter(Annotated member) {
            return false;
        }
    }

    private static final ObjectMapper STRICT = new YAMLMapper().setAnnotationIntrospector(new NoExtras());

    static Overlay render(String name, Path folder) throws IOException {
        Programs.need("kubectl");
        // Some builds of kubectl ask the current cluster for its version first. This leaves them none to ask.
        Path noCluster = Files.writeString(
                folder.resolve("kubeconfig"), "{apiVersion: v1, kind: Config, current-context: none}");
        Path rendered = folder.resolve(name + ".yaml");
        var command = new ProcessBuilder("kubectl", "kustomize", "k8s/" + name, "-o", rendered.toString())
                .directory(Project.ROOT.toFile());
        command.environment().put("KUBECONFIG", noCluster.toString());
        var result = Programs.run(command);
        assertThat(result.status()).as(result.output()).isZero();
        return new Overlay(name, parse(Files.readString(rendered)));
    }

    static Programs.Result template(String... flags) {
        Programs.need("helm");
        List<String> words = new ArrayList<>(List.of("helm", "template", "mailyard", "k8s/chart"));
        words.addAll(List.of(flags));
        var command = new ProcessBuilder(words).directory(Project.ROOT.toFile());
        command.environment().put("KUBECONFIG", "/dev/null");
        return Programs.run(command);
    }

    static Overlay chart(String... flags) throws IOException {
        var result = template(flags);
        assertThat(result.status()).as(result.output()).isZero();
        return new Overlay("the chart with " + List.of(flags), parse(result.output()));
    }

    /** The Secret that the chart makes. */
    Map<String, String> secret() {
        Map<String, String> keys = new HashMap<>(one(Secret.class, "mailyard").getData());
        keys.replaceAll((key, value) -> new String(Base64.getDecoder().decode(value), UTF_8));
        return keys;
    }

    static List<HasMetadata> parse(String yaml) throws IOException {
        List<HasMetadata> objects = new ArrayList<>();
        for (JsonNode object :
                STRICT.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll()) {
            Class<? extends HasMetadata> kind = KINDS.stream()
                    .filter(known -> HasMetadata.getKind(known)
                            .equals(object.path("kind").asText()))
                    .findFirst()
                    .orElseThrow();
            assertThat(object.path("apiVersion").asText()).isEqualTo(HasMetadata.getApiVersion(kind));
            objects.add(STRICT.treeToValue(object, kind));
        }
        return objects;
    }

    <T extends HasMetadata> List<T> all(Class<T> kind) {
        return objects.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    <T extends HasMetadata> T one(Class<T> kind, String called) {
        return all(kind).stream()
                .filter(object -> object.getMetadata().getName().equals(called))
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " has no " + kind.getSimpleName() + " " + called));
    }

    List<PodTemplateSpec> pods(Map<String, String> labels) {
        return Stream.concat(
                        all(Deployment.class).stream().map(set -> set.getSpec().getTemplate()),
                        all(StatefulSet.class).stream().map(set -> set.getSpec().getTemplate()))
                .filter(pod -> pod.getMetadata().getLabels().entrySet().containsAll(labels.entrySet()))
                .toList();
    }

    List<Container> containers(Map<String, String> labels) {
        return pods(labels).stream()
                .flatMap(pod -> pod.getSpec().getContainers().stream())
                .toList();
    }

    /** The environment that the kubelet would give it. */
    Map<String, String> variablesOf(Container container, Map<String, String> secret) {
        Map<String, String> variables = new HashMap<>();
        container
                .getEnvFrom()
                .forEach(source -> variables.putAll(
                        one(ConfigMap.class, source.getConfigMapRef().getName()).getData()));
        for (var variable : container.getEnv()) {
            if (variable.getValueFrom() == null) {
                variables.put(variable.getName(), variable.getValue());
            } else {
                var key = variable.getValueFrom().getSecretKeyRef();
                assertThat(key.getName()).isEqualTo("mailyard");
                if (Boolean.TRUE.equals(key.getOptional()) && !secret.containsKey(key.getKey())) {
                    continue;
                }
                assertThat(secret).containsKey(key.getKey());
                variables.put(variable.getName(), secret.get(key.getKey()));
            }
        }
        return variables;
    }

    Map<String, String> variablesOf(String service, Map<String, String> secret) {
        return variablesOf(containers(Map.of("app.kubernetes.io/name", service)).get(0), secret);
    }
}
