package io.mailyard.delivery.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.wire.MailtoBotMessage;
import jakarta.inject.Singleton;

@Singleton
final class MailtoBotFormat implements WebhookFormat {
    private record MailtoBotBody(
            String event,
            String mailbox,
            MailtoBotMessage message,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean truncated) {}

    @Override
    public String name() {
        return "mailto_bot";
    }

    @Override
    public Record body(Content content) {
        String address = content.event().getAddress();
        return new MailtoBotBody(
                "message.received",
                address.substring(0, address.indexOf('@')),
                MailtoBotMessage.of(content.email(), content.attachmentUrl()),
                content.email().getContent().getAbridged());
    }
}
