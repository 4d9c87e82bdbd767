package io.mailyard.delivery.smtp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.URLDecoder;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The server that all mail is handed to, as its URL gives it. */
public record Relay(String host, int port, boolean implicitTls, Optional<Login> login) {
    private static final Pattern URL = Pattern.compile("(?i)smtp(?<tls>s)?://(?:(?<user>[^:/\\s]+):(?<password>\\S+)@)?"
            + "(?:(?<name>[\\w.-]+)|\\[(?<six>[\\p{XDigit}:.]+)])(?::(?<port>[1-9]\\d{0,4}))?/?");

    /** Empty for anything else. It gives no reason, since one would have to quote the password's surroundings. */
    public static Optional<Relay> parse(String text) {
        Matcher url = URL.matcher(text);
        if (!url.matches()) {
            return Optional.empty();
        }
        boolean implicitTls = url.group("tls") != null;
        int usualPort = implicitTls ? 465 : url.group("user") == null ? 25 : 587;
        try {
            return Optional.of(new Relay(
                            Objects.requireNonNullElse(url.group("name"), url.group("six")),
                            url.group("port") == null ? usualPort : Integer.parseInt(url.group("port")),
                            implicitTls,
                            Optional.ofNullable(url.group("user"))
                                    .map(user -> new Login(decoded(user), decoded(url.group("password"))))))
                    .filter(relay -> relay.port <= 65_535);
        } catch (IllegalArgumentException badEscape) {
            return Optional.empty();
        }
    }

    /** A login leaves this machine only for a server that has proved its name. */
    Server at(InetAddress address) {
        boolean local = address.isLoopbackAddress();
        Tls implicit = local ? Tls.IMPLICIT_UNVERIFIED : Tls.IMPLICIT;
        Tls upgraded = local || login.isEmpty() ? Tls.OPPORTUNISTIC : Tls.REQUIRED;
        return new Server(host, address, port, implicitTls ? implicit : upgraded, login);
    }

    // Only in a form does a plus stand for a space.
    private static String decoded(String text) {
        return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    }
}
