package io.mailyard.senders.spf;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * The addresses of RFC 7208 section 5.6. {@code InetAddress} would take {@code 1.2.3}, turn a mapped IPv6 address into
 * IPv4, and ask the system's resolver about whatever it cannot read.
 */
final class IpLiteral {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IP4 = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");
    private static final Pattern GROUP = Pattern.compile("\\p{XDigit}{1,4}");

    private IpLiteral() {}

    /** Four bytes or sixteen. */
    static byte[] parse(String text) throws BadRecord {
        if (IP4.matcher(text).matches()) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            Arrays.stream(text.split("\\.")).mapToInt(Integer::parseInt).forEach(bytes::write);
            return bytes.toByteArray();
        }
        int gap = text.indexOf("::");
        byte[] head = groups(gap < 0 ? text : text.substring(0, gap), gap < 0);
        byte[] tail = groups(gap < 0 ? "" : text.substring(gap + 2), true);
        if (gap < 0 ? head.length != 16 : head.length + tail.length > 14) {
            throw new BadRecord("Not an IP address");
        }
        byte[] address = Arrays.copyOf(head, 16);
        System.arraycopy(tail, 0, address, 16 - tail.length, tail.length);
        return address;
    }

    private static byte[] groups(String text, boolean endsAddress) throws BadRecord {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        String[] groups = text.isEmpty() ? new String[0] : text.split(":", -1);
        for (int i = 0; i < groups.length; i++) {
            if (GROUP.matcher(groups[i]).matches()) {
                int value = Integer.parseInt(groups[i], 16);
                bytes.write(value >> 8);
                bytes.write(value);
            } else if (endsAddress
                    && i == groups.length - 1
                    && IP4.matcher(groups[i]).matches()) {
                bytes.writeBytes(parse(groups[i]));
            } else {
                throw new BadRecord("Not an IP address");
            }
        }
        return bytes.toByteArray();
    }
}
