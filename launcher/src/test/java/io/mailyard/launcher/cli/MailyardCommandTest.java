package io.mailyard.launcher.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.launcher.config.Options;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.sendmail.Sendmail;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MailyardCommandTest {
    @TempDir
    Path temp;

    private Commands.Result run(String line) {
        return Commands.run(false, Map.of("MAILYARD_DATA", temp.toString()), line.split(" "));
    }

    @Test
    void upDefaultsToOneProcessOnLoopbackWithoutImplicitTls() {
        assertThat(Commands.optionsOf("up"))
                .isEqualTo(new Options(
                        BindAddress.LOOPBACK,
                        Map.of(Port.HTTP, 8080, Port.SMTP, 2525, Port.SUBMISSION, 2587, Port.IMAP, 2143),
                        false,
                        1));
    }

    @Test
    void valuesFollowASpaceOrAnEqualsSignAndTheLastWins() {
        Options options = Commands.optionsOf("up --http 1 --http 0 --imaps 993 --split --replicas 2");

        assertThat(Commands.optionsOf("up --http=0 --imaps=993 --split --replicas=2"))
                .isEqualTo(options);
        assertThat(options.ports()).containsEntry(Port.HTTP, 0).containsEntry(Port.IMAPS, 993);
        assertThat(options.replicas()).isEqualTo(2);
        assertThat(Commands.parse("up --data=/a=b", UpCommand.class).data.data).isEqualTo(Path.of("/a=b"));
    }

    @Test
    void everyPublicPortHasItsFlag() {
        Stream.of(Port.values())
                .filter(Port::isPublic)
                .forEach(port -> assertThat(Commands.optionsOf("up --test " + port.flag() + " 77")
                                .ports())
                        .containsEntry(port, 77));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            start                     | Unknown command 'start' (did you mean up?)
            --data x status           | come after its name
            wait a@b --skip 50        | a number from 0 to 49
            stauts                    | did you mean status?
            up now                    | Unknown argument 'now'
            up --rpc 1                | Unknown option '--rpc'
            up --http                 | Missing required parameter for option '--http'
            up --data=                | '--data'
            up --data --split         | Expected parameter for option '--data'
            up --smtp 65536           | '--smtp': it must be a number from 0 to 65535
            up --imap -1              | '--imap': it must be a number
            up --http 99999999999     | '--http': it must be a number
            up --split=yes            | '--split' should be specified without 'yes'
            up --replicas 2           | --replicas needs --split
            up --split --replicas 0   | '--replicas': it must be a number from 1 to 8
            up --bind mail.test       | --bind must be an IP address
            up --ephemeral --data x   | leave out --data
            wait                      | Missing required parameter: 'ADDRESS'
            wait nobody               | ADDRESS must be an email address
            wait a@b --timeout soon   | such as 30, 30s
            wait a@b --timeout -1     | such as 30, 30s
            sendmail                  | Name a recipient
            sendmail -bp              | not -bp
            """)
    void aMistakeGetsOneLineThatNamesIt(String line, String problem) {
        Commands.Result result = run(line);

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err().lines())
                .singleElement()
                .asString()
                .contains(problem)
                .endsWith("--help.");
    }

    @ParameterizedTest
    @CsvSource({"0,0", "30,30000", "30s,30000", "1.5,1500", ".5S,500", "500ms,500", "2m,120000", "1h,3600000"})
    void aTimeIsInSecondsUnlessItHasAUnit(String text, long millis) {
        assertThat(Commands.parse("wait a@b --timeout " + text, WaitCommand.class).timeout)
                .isEqualTo(Duration.ofMillis(millis));
    }

    @Test
    void aSenderThatBeginsWithAnAtSignIsNoFile() {
        assertThat(Commands.parse("wait a@b --from @pom.xml", WaitCommand.class).from)
                .isEqualTo("@pom.xml");
    }

    @Test
    void sendmailIsCalledAsCronPhpGitAndMuttCallIt() {
        assertThat(sendmail("-FCronDaemon -i -B8BITMIME -oem root"))
                .isEqualTo(new Sendmail.Request(List.of("root"), false, true, null, "CronDaemon"));
        assertThat(sendmail("-t -i -fprvs=1=a@b.test"))
                .isEqualTo(new Sendmail.Request(List.of(), true, true, "prvs=1=a@b.test", null));
        assertThat(sendmail("-i -f a@b.test c@d.test e@f.test"))
                .isEqualTo(new Sendmail.Request(List.of("c@d.test", "e@f.test"), false, true, "a@b.test", null));
        assertThat(sendmail("-oem -oi -N failure -R hdrs -- -c@d.test"))
                .isEqualTo(new Sendmail.Request(List.of("-c@d.test"), false, true, null, null));
        assertThat(sendmail("-t")).isEqualTo(new Sendmail.Request(List.of(), true, false, null, null));
        assertThat(sendmail("-h 5 root").recipients()).containsExactly("root");
        assertThat(sendmail("-ti").ignoreDots()).isTrue();
    }

    private static Sendmail.Request sendmail(String arguments) {
        return Commands.parse("sendmail " + arguments, SendmailCommand.class).request();
    }

    @ParameterizedTest
    @ValueSource(strings = {"status", "login-link", "inbox", "wait a@b.test", "sendmail -t"})
    void withNoServerACommandSaysHowToStartOne(String line) {
        assertThat(run(line))
                .isEqualTo(new Commands.Result(
                        3, "", "Mailyard is not running in " + temp + ". Start it with: ./mailyard up --detach\n"));
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void stoppingNothingSucceedsAndMakesNoFolder() {
        Commands.Result result = Commands.run(false, Map.of(), "stop", "--data", temp + "/my mail");

        assertThat(result.status()).isZero();
        assertThat(result.out()).isEqualTo("Mailyard is not running in " + temp + "/my mail.\n");
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void aTildeIsTheHomeFolder() {
        Map<String, String> environment = Map.of("HOME", temp.toString(), "MAILYARD_DATA", "~/a");

        assertThat(Commands.run(false, environment, "status").err()).contains("in " + temp + "/a.");
        assertThat(Commands.run(false, environment, "status", "--data=~/my b").err())
                .contains("up --detach --data '" + temp + "/my b'");
    }

    @Test
    void thePackageSaysWhatNeedsACheckout() {
        for (String line : List.of("up --split", "bench --quick")) {
            Commands.Result result = Commands.run(true, Map.of(), line.split(" "));

            assertThat(result.status()).isEqualTo(1);
            assertThat(result.err()).contains("checkout");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"up", "status", "stop", "login-link", "inbox", "wait", "sendmail", "bench"})
    void everyCommandHasItsHelp(String command) {
        Commands.Result help = run(command + " --help");

        assertThat(help.status()).isZero();
        assertThat(help.out()).startsWith("Usage: mailyard " + command);
        assertThat(run("help " + command)).isEqualTo(help);
    }

    /** The script shows this file in a checkout that is not built yet. */
    @Test
    void theHelpFileIsTheHelp() {
        assertThat(Path.of("help.txt")).hasContent(run("--help").out());
    }
}
