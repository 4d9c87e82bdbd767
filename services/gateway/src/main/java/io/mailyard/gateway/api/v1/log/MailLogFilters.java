package io.mailyard.gateway.api.v1.log;

import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.ListMailLogRequest;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The parameters that narrow the mail log. */
public class MailLogFilters {
    @RestQuery
    @Nullable
    String address;

    @RestQuery
    @Nullable
    String from;

    @RestQuery("message_id")
    @Nullable
    String messageId;

    @RestQuery("transaction_id")
    @Nullable
    String transactionId;

    @RestQuery
    @Nullable
    String outcome;

    ListMailLogRequest.Builder toRequest() {
        return ListMailLogRequest.newBuilder()
                .setAddress(Params.withPlusRestored(address))
                .setFrom(Params.withPlusRestored(from))
                // A Message-ID has no space, and Gmail's often have a plus.
                .setMessageId(Params.text(messageId).replace(' ', '+'))
                .setTransactionId(Params.text(transactionId))
                .setOutcome(Params.text(outcome));
    }
}
