package io.mailyard.mailports.proxy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.settings.Networks;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.util.HexFormat;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProxyHeaderTest {
    static final String V2 = "0d0a0d0a000d0a515549540a";

    @ParameterizedTest
    @CsvSource({
        "PROXY TCP4 192.0.2.7 10.0.0.9 51000 25, 192.0.2.7",
        "PROXY TCP6 2001:db8::7 2001:db8::9 51000 25, 2001:db8::7",
        "PROXY TCP6 ::ffff:192.0.2.7 ::ffff:10.0.0.9 51000 25, 192.0.2.7",
        "PROXY UNKNOWN, 10.0.0.1",
        "PROXY UNKNOWN 192.0.2.7 10.0.0.9 1 2, 10.0.0.1"
    })
    void aLineNamesTheClientOrLeavesItTheProxy(String line, String client) throws ProtocolException {
        assertThat(read((line + "\r\n").getBytes(ISO_8859_1))).isEqualTo(Networks.literal(client));
    }

    @ParameterizedTest
    @CsvSource({
        "2111000c c0000207 0a000009 c738 0019, 192.0.2.7",
        "21110011 c0000207 0a000009 c738 0019 040002ffff, 192.0.2.7",
        "21210024 20010db8000000000000000000000007 20010db8000000000000000000000009 c738 0019, 2001:db8::7",
        "20000000, 10.0.0.1",
        "2011000c c0000207 0a000009 c738 0019, 10.0.0.1",
        "21000000, 10.0.0.1"
    })
    void soDoesABinaryHeader(String hex, String client) throws ProtocolException {
        assertThat(read(binary(hex))).isEqualTo(Networks.literal(client));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "E",
                "\r\nEHLO",
                "PROXY TCP4 client.test 10.0.0.9 1 25\r\n",
                "PROXY TCP4 192.0.2.7 10.0.0.9 1\r\n",
                "PROXY TCP4 192.0.2.7 10.0.0.9 1 25\n",
                "PROXY UDP4 192.0.2.7 10.0.0.9 1 25\r\n"
            })
    void otherTextIsRefused(String text) {
        assertThatThrownBy(() -> read(text.getBytes(ISO_8859_1))).isInstanceOf(ProtocolException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"11110000", "22110000", "21110004 c0000207", "2112000c c0000207 0a000009 c738 0019"})
    void otherBytesAreRefused(String hex) {
        assertThatThrownBy(() -> read(binary(hex))).isInstanceOf(ProtocolException.class);
    }

    @Test
    void aLineCannotGoOnForEver() {
        byte[] endless = ("PROXY UNKNOWN" + " ".repeat(94)).getBytes(ISO_8859_1);

        assertThatThrownBy(() -> read(endless)).isInstanceOf(ProtocolException.class);
    }

    private static byte[] binary(String hex) {
        return HexFormat.of().parseHex(V2 + hex.replace(" ", ""));
    }

    private static Optional<InetAddress> read(byte[] bytes) throws ProtocolException {
        ProxyHeader header = new ProxyHeader(Networks.literal("10.0.0.1").orElseThrow());
        for (int i = 0; i < bytes.length - 1; i++) {
            assertThat(header.read(bytes[i])).isEmpty();
        }
        return header.read(bytes[bytes.length - 1]);
    }
}
