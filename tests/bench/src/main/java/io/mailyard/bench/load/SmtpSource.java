package io.mailyard.bench.load;

import io.mailyard.bench.process.BoundedWait;
import io.mailyard.bench.process.Programs;
import io.mailyard.bench.process.WorkFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Postfix's load generator. It keeps its connections open, and ends with an error at the first answer that is one. */
public final class SmtpSource {
    /** It numbers recipients from 1 up and never starts over. So several send side by side, each to every mailbox. */
    private static final int LANES = 5;

    private final Path program = Programs.find("smtp-source", "Debian's postfix has it");
    private final int port;
    private final WorkFolder place;

    public SmtpSource(int port, WorkFolder place) {
        this.port = port;
        this.place = place;
    }

    /** The recipients of a mail that {@link #sendToAll} sends. The first has no number. */
    public static List<String> all(String name, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> number == 1 ? name : number + name)
                .toList();
    }

    /** The mailboxes that {@link #spread} sends to. */
    public static List<String> numbered(String name, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(number -> number + name).toList();
    }

    public long send(Load load, String name, int mails) throws IOException, InterruptedException {
        place.run(command(load.mail(), load.connections(), name, mails));
        return mails;
    }

    /** Sends the same number to each of the numbered mailboxes, about so many in all, and gives how many exactly. */
    public long spread(Load load, String name, int mailboxes, int mails) throws IOException, InterruptedException {
        int rounds = Math.max(1, mails / (LANES * mailboxes));
        List<String> command =
                command(load.mail(), Math.min(mailboxes, load.connections() / LANES), name, mailboxes, "-N");
        BoundedWait.sideBySide(LANES, lane -> {
            for (int round = 0; round < rounds; round++) {
                place.run(command);
            }
        });
        return (long) LANES * rounds * mailboxes;
    }

    /** Gives the number of copies. */
    public long sendToAll(String name, int mailboxes, int mails) throws IOException, InterruptedException {
        place.run(command(SampleMail.SMALL, Load.USUAL.connections(), name, mails, "-r", Integer.toString(mailboxes)));
        return (long) mails * mailboxes;
    }

    private List<String> command(SampleMail mail, int connections, String name, int mails, String... more)
            throws IOException {
        List<String> command =
                new ArrayList<>(List.of(program.toString(), "-d", "-M", SmtpClient.HOST, "-f", SmtpClient.SENDER));
        command.addAll(List.of(
                "-s", Integer.toString(connections), "-m", Integer.toString(mails), "-t", SmtpClient.address(name)));
        Optional<String> text = mail.text();
        command.addAll(
                text.isPresent()
                        ? List.of("-F", place.write(mail + ".eml", text.get()).toString())
                        : List.of("-l", Integer.toString(mail.bytes())));
        command.addAll(List.of(more));
        command.add("127.0.0.1:" + port);
        return command;
    }
}
