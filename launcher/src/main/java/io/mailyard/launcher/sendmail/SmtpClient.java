package io.mailyard.launcher.sendmail;

import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.failure.NoServerException;
import jakarta.mail.Address;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPMessage;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.eclipse.angus.mail.util.MailConnectException;

/** Delivers one mail to all of its recipients, or to none. */
public final class SmtpClient {
    static final int CONNECT_TIMEOUT_MILLIS = 10_000;
    private static final int REPLY_TIMEOUT_MILLIS = 120_000;

    private SmtpClient() {}

    public static void send(
            InetSocketAddress server, String sender, List<String> recipients, byte[] header, InputStream body) {
        Session session = Session.getInstance(settings());
        // The library only mends line ends and doubles dots: it never parses the mail, so every other byte is kept.
        SMTPMessage mail = new SMTPMessage(session) {
            @Override
            public void writeTo(OutputStream data, String[] ignoredFields) throws IOException {
                data.write(header);
                body.transferTo(data);
            }
        };
        mail.setEnvelopeFrom("<" + sender + ">");
        try (SMTPTransport transport = new SMTPTransport(session, null)) {
            transport.connect(server.getAddress().getHostAddress(), server.getPort(), null, null);
            transport.sendMessage(
                    mail, recipients.stream().map(SmtpClient::unchecked).toArray(Address[]::new));
        } catch (MailConnectException e) {
            throw new NoServerException("The mail was not sent: Mailyard's SMTP port does not answer.");
        } catch (MessagingException e) {
            throw new LaunchException("The mail was not sent: " + reasons(e), e);
        }
    }

    private static Properties settings() {
        Properties settings = new Properties();
        settings.setProperty("mail.mime.allowutf8", "true");
        // Otherwise the library asks DNS for this machine's name.
        settings.setProperty("mail.smtp.localhost", "localhost");
        settings.setProperty("mail.smtp.connectiontimeout", Integer.toString(CONNECT_TIMEOUT_MILLIS));
        settings.setProperty("mail.smtp.timeout", Integer.toString(REPLY_TIMEOUT_MILLIS));
        // Once the mail is accepted, a lost reply to QUIT must not look like a failure.
        settings.setProperty("mail.smtp.quitwait", "false");
        return settings;
    }

    /** The server judges the address, and its reply says what is wrong with it. */
    private static InternetAddress unchecked(String address) {
        InternetAddress recipient = new InternetAddress();
        recipient.setAddress(address);
        return recipient;
    }

    private static String reasons(MessagingException failure) {
        List<String> refused = new ArrayList<>();
        Throwable last = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SMTPAddressFailedException recipient) {
                refused.add(recipient.getAddress().getAddress() + ": " + messageOf(recipient));
            }
            last = cause;
        }
        return refused.isEmpty() ? messageOf(last) : String.join("\n", refused);
    }

    private static String messageOf(Throwable failure) {
        return String.valueOf(failure.getMessage()).strip();
    }
}
