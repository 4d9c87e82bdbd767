package io.mailyard.tests.deploy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The instructions of one stage of the Dockerfile. */
record DockerStage(List<String> instructions) {

    static DockerStage named(String name) {
        return new DockerStage(Manual.read("Dockerfile")
                .replace("\\\n", "")
                .split(" AS " + name + "\n", 2)[1]
                .lines()
                .takeWhile(line -> !line.startsWith("FROM "))
                .toList());
    }

    /** The entry point with its default arguments. */
    List<String> command() {
        return Stream.concat(words("ENTRYPOINT"), words("CMD")).toList();
    }

    /** The one RUN that is written as a list of words. */
    List<String> archiving() {
        return new DockerStage(instructions.stream()
                        .filter(line -> line.startsWith("RUN ["))
                        .toList())
                .words("RUN")
                .toList();
    }

    List<String> healthCheck() {
        return words("HEALTHCHECK").toList();
    }

    Map<String, String> environment() {
        return arguments("ENV")
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    private Stream<String> arguments(String instruction) {
        return instructions.stream()
                .filter(line -> line.startsWith(instruction + " "))
                .map(line -> line.substring(instruction.length() + 1));
    }

    private Stream<String> words(String instruction) {
        return arguments(instruction).flatMap(text -> {
            try {
                return Stream.of(new ObjectMapper().readValue(text.substring(text.indexOf('[')), String[].class));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
