package io.mailyard.gateway.api.mailpit;

import io.mailyard.proto.mail.WrittenAddress;
import io.mailyard.wire.PascalCase;
import java.util.List;

@PascalCase
public record MailpitAddress(String name, String address) {
    static MailpitAddress of(WrittenAddress written) {
        return new MailpitAddress(written.getName(), written.getAddress());
    }

    static List<MailpitAddress> of(List<WrittenAddress> written) {
        return written.stream().map(MailpitAddress::of).toList();
    }
}
