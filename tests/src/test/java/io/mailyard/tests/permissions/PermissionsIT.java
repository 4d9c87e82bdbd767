package io.mailyard.tests.permissions;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Calls every route with every kind of token, as {@code permissions.txt} lays out. */
class PermissionsIT {
    record Row(String route, String body, Map<String, String> expected) {}

    @Test
    void everyRouteHasARowAndEveryRowARoute() throws IOException {
        assertThat(rows().stream().map(row -> Routes.shapeOf(row.route())).collect(Collectors.toSet()))
                .hasSameElementsAs(Routes.declared());
    }

    @TestFactory
    Stream<DynamicTest> eachTokenGetsWhatItsRowSays() throws IOException {
        World world = new World();
        return rows().stream()
                .map(row -> DynamicTest.dynamicTest(
                        row.route(),
                        () -> assertThat(outcomes(world, row)).as(row.route()).isEqualTo(row.expected())));
    }

    /** With the owner's token, too, and about the owner's things. */
    @Test
    @ResourceLock(value = Installations.CAUGHT_MAIL, mode = ResourceAccessMode.READ)
    void testModesPortHasOnlyRoutesForCaughtMailAndFindsNothingOfAnotherAccount() throws IOException {
        World world = new World();
        Things things = new Things(world);
        Set<String> answered = new TreeSet<>();
        for (Row row : rows()) {
            String[] route = things.fill(
                            row.route().replaceFirst("^GET /v1/(me|inbox/[^/?]*)(\\?.*)?$", "GET /v1/$1?timeout=0"))
                    .split(" ", 2);
            Api api = world.mailyard
                    .testPort()
                    .with(world.caller("user", row.route(), things).token());
            if (!row.route().matches("\\w+ /mail(pit|hog)/.*")
                    && api.statusOf(route[0], route[1], things.fill(row.body())) != 404) {
                answered.add(Routes.shapeOf(row.route()));
            }
        }

        // Each of these names no email or thread, and is about the caught mail of an address.
        assertThat(answered)
                .containsExactlyInAnyOrder(
                        "GET /v1/config",
                        "POST /v1/inbox",
                        "POST /v1/mailboxes",
                        "GET /v1/inbox/{}",
                        "DELETE /v1/inbox/{}",
                        "GET /v1/inbox/{}/emails",
                        "DELETE /v1/inbox/{}/emails",
                        "GET /v1/inbox/{}/threads",
                        "GET /v1/me",
                        "GET /v1/me/account",
                        "GET /v1/me/messages",
                        "GET /v1/me/search",
                        "GET /v1/sse/addr",
                        "GET /v1/sse/changes",
                        "GET /v1/me/counts",
                        "PATCH /v1/me/messages",
                        "POST /v1/me/messages/delete",
                        "GET /v1/sse/user");
    }

    private static Map<String, String> outcomes(World world, Row row) {
        Map<String, String> outcomes = new LinkedHashMap<>();
        Things things = new Things(world);
        for (String column : row.expected().keySet()) {
            String[] route = things.fill(row.route()).split(" ", 2);
            int status =
                    world.caller(column, row.route(), things).statusOf(route[0], route[1], things.fill(row.body()));
            outcomes.put(column, status / 100 == 2 ? "ok" : Integer.toString(status));
            // A write that went through may have used its things up.
            if (status / 100 == 2 && !route[0].equals("GET")) {
                things = new Things(world);
            }
        }
        return outcomes;
    }

    private static List<Row> rows() throws IOException {
        List<String[]> lines =
                Files.readAllLines(Project.ROOT.resolve("tests/src/test/resources/permissions.txt")).stream()
                        .filter(line -> !line.isBlank() && !line.startsWith("#"))
                        .map(line -> line.split("\\s*\\|\\s*", -1))
                        .toList();
        String[] columns = lines.get(0)[1].split("\\s+", -1);
        return lines.stream()
                .skip(1)
                .map(cells -> {
                    String[] statuses = cells[1].split("\\s+", -1);
                    assertThat(statuses).as(cells[0]).hasSameSizeAs(columns);
                    Map<String, String> expected = new LinkedHashMap<>();
                    IntStream.range(0, columns.length).forEach(i -> expected.put(columns[i], statuses[i]));
                    return new Row(cells[0], cells.length > 2 ? cells[2] : "", expected);
                })
                .toList();
    }
}
