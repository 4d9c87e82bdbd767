package io.mailyard.tests.permissions;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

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
                .map(row -> DynamicTest.dynamicTest(row.route(), () -> {
                    Map<String, String> actual = new LinkedHashMap<>();
                    row.expected().keySet().forEach(column -> actual.put(column, call(world, row, column)));
                    assertThat(actual).as(row.route()).isEqualTo(row.expected());
                }));
    }

    private static String call(World world, Row row, String column) {
        String[] route = world.fill(row.route()).split(" ", 2);
        Api client = world.caller(column, row.route());
        // From a new address each time, or the throttle would answer.
        int status = client.with(client.token()).statusOf(route[0], route[1], world.fill(row.body()));
        return status / 100 == 2 ? "ok" : Integer.toString(status);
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
