package io.mailyard.tests.clients;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Each fixture, from its package, against test mode's port and against the usual port with a token. */
@ResourceLock(value = Installations.CAUGHT_MAIL, mode = ResourceAccessMode.READ)
class ClientsIT {
    final Mailyard mailyard = Installations.standalone();

    @TempDir
    Path folder;

    @Test
    void junit() throws IOException {
        againstBothPorts(JUnitSample::run);
    }

    @Test
    void playwright() throws IOException {
        Programs.node("");
        sh("""
                npm pack --silent "$ROOT/clients/js" && mkdir -p node_modules/mailyard && tar -xzf mailyard-*.tgz -C node_modules/mailyard --strip-components 1
                ln -s "$ROOT/tests/node_modules/@playwright" node_modules/ && cp "$ROOT/tests/src/test/js/sign-up.spec.js" sign-up.spec.mjs""");

        againstBothPorts(variables ->
                run("node node_modules/@playwright/test/cli.js test --reporter line --workers 1", variables));
    }

    @Test
    void pytest() throws IOException {
        String python = Stream.of("/usr/bin/python3", "python3")
                .filter(candidate -> run(candidate + " -c 'import build, pytest, setuptools, wheel'", Map.of())
                                .status()
                        == 0)
                .findFirst()
                .orElse("");
        Programs.need(!python.isEmpty(), "no Python has pytest, build, setuptools and wheel");
        sh(
                "cp -r \"$ROOT/clients/python\" source && " + python
                        + " -m build --wheel --no-isolation --outdir . source && rm -r source && " + python
                        + " -m zipfile --extract mailyard-*.whl installed && cp \"$ROOT/tests/src/test/python/test_sign_up.py\" .");

        againstBothPorts(
                variables -> run("PYTHONPATH=installed " + python + " -m pytest -q test_sign_up.py", variables));
    }

    private void againstBothPorts(Function<Map<String, String>, Programs.Result> tests) throws IOException {
        passes(tests, mailyard.testPort(), mailyard.testSmtpPort());
        passes(tests, mailyard.anonymous(), mailyard.smtpPort());
    }

    private static void passes(Function<Map<String, String>, Programs.Result> tests, Api api, int smtpPort)
            throws IOException {
        try (var server = new UnsteadyServer(api.url(), smtpPort)) {
            var result = tests.apply(Map.of(
                    "MAILYARD_URL",
                    server.url(),
                    "MAILYARD_TOKEN",
                    Objects.toString(api.token(), ""),
                    "MAILYARD_SMTP",
                    "127.0.0.1:" + smtpPort));

            assertThat(result.output()).contains("2 passed").doesNotContain("failed");
        }
    }

    private void sh(String script) {
        var result = run(script, Map.of("ROOT", Project.ROOT.toString()));
        assertThat(result.status()).as(result.output()).isZero();
    }

    private Programs.Result run(String script, Map<String, String> variables) {
        var command = new ProcessBuilder("sh", "-ec", script).directory(folder.toFile());
        command.environment().putAll(variables);
        return Programs.run(command);
    }
}
