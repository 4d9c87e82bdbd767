package io.mailyard.launcher.sendmail;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Takes the whole input before SMTP begins, because cron writes for as long as its job runs. */
final class Spool {
    private Spool() {}

    /** Gives the mail from a temporary file, which has no name, so that no exit leaves it behind. */
    static BufferedInputStream of(InputStream input, boolean ignoreDots) throws IOException {
        FileChannel file = FileChannel.open(
                Files.createTempFile("mailyard-sendmail", ""),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            OutputStream copy = new BufferedOutputStream(Channels.newOutputStream(file));
            if (ignoreDots) {
                input.transferTo(copy);
            } else {
                copyUntilDot(new BufferedInputStream(input), copy);
            }
            copy.flush();
            return new BufferedInputStream(Channels.newInputStream(file.position(0)));
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    private static void copyUntilDot(BufferedInputStream input, OutputStream copy) throws IOException {
        int previous = '\n';
        for (int next = input.read(); next != -1; next = input.read()) {
            if (previous == '\n' && next == '.' && lineEndsHere(input)) {
                return;
            }
            copy.write(next);
            previous = next;
        }
    }

    private static boolean lineEndsHere(BufferedInputStream input) throws IOException {
        input.mark(2);
        int next = input.read();
        if (next == '\r') {
            next = input.read();
        }
        input.reset();
        return next == '\n' || next == -1;
    }
}
