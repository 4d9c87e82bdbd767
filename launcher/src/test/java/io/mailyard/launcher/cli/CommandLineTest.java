package io.mailyard.launcher.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.launcher.failure.UsageException;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.service.Service;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {

    private static Options parse(String line) {
        return CommandLine.parse(List.of(line.split(" ")));
    }

    @Test
    void defaultsToOneProcessOnLoopbackWithoutImplicitTls() {
        assertThat(parse("up"))
                .isEqualTo(new Options(
                        Path.of(".mailyard").toAbsolutePath(),
                        BindAddress.LOOPBACK,
                        Map.of(Port.HTTP, 8080, Port.SMTP, 2525, Port.SUBMISSION, 2587, Port.IMAP, 2143),
                        false,
                        1));
    }

    @Test
    void takesValuesAfterASpaceOrAnEqualsSign() {
        Options options = parse("up --data /a=b --http 0 --imaps 993 --split --replicas 2");

        assertThat(parse("up --data=/a=b --http=0 --imaps=993 --split --replicas=2"))
                .isEqualTo(options);
        assertThat(options.data()).isEqualTo(Path.of("/a=b"));
        assertThat(options.ports()).containsEntry(Port.HTTP, 0).containsEntry(Port.IMAPS, 993);
        assertThat(options.replicas()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            down                      | must be 'up'
            up now                    | Unknown option 'now'
            up --rpc 1                | Unknown option '--rpc'
            up --http                 | --http needs a value
            up --data=                | --data needs a value
            up --data --split         | --data needs a value
            up --smtp 65536           | --smtp must be a number from 0 to 65535
            up --imap -1              | --imap must be a number
            up --http 99999999999     | --http must be a number
            up --split=yes            | --split takes no value
            up --replicas 2           | --replicas needs --split
            up --split --replicas 0   | --replicas must be a number from 1 to 8
            up --bind mail.test       | --bind must be an IP address
            """)
    void namesWhatIsWrong(String line, String problem) {
        assertThatThrownBy(() -> parse(line)).isInstanceOf(UsageException.class).hasMessageContaining(problem);
    }

    /** The script refuses any flag that the text does not list. */
    @Test
    void usageListsEveryPublicPortAndSaysWhichAreNotServed() throws IOException {
        try (InputStream text = CommandLine.class.getResourceAsStream("usage.txt")) {
            List<String> lines = new String(text.readAllBytes(), UTF_8).lines().toList();
            for (Port port : Stream.of(Port.values()).filter(Port::isPublic).toList()) {
                boolean served = Stream.of(Service.values()).anyMatch(service -> service.listensOn(port));
                assertThat(lines)
                        .filteredOn(line -> line.startsWith("  " + port.flag() + " "))
                        .singleElement()
                        .matches(line -> line.contains("no service listens") != served);
            }
        }
    }
}
