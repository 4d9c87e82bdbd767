package io.mailyard.gateway.core.transfer;

import io.mailyard.async.Unis;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.download.Downloads;
import io.mailyard.gateway.output.ClientSocket;
import io.mailyard.mime.mbox.MboxEntry;
import io.mailyard.mime.mbox.MboxWriter;
import io.mailyard.model.Inputs;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.EmailService;
import io.mailyard.proto.mailbox.ExportPageRequest;
import io.mailyard.proto.mailbox.ExportPageResponse;
import io.mailyard.proto.mailbox.LocateRawRequest;
import io.mailyard.proto.mailbox.TransferService;
import io.mailyard.proto.mailbox.TransferredMail;
import io.mailyard.rawmail.RawMail;
import io.quarkus.logging.Log;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import jakarta.inject.Singleton;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.UUID;
import java.util.function.Supplier;

/** Writes an inbox as an mbox, a page of mail at a time. It blocks. */
@Singleton
record Exporter(TransferService service, EmailService emails, RawMail rawMail) {
    private static final int CHUNK_BYTES = 64 << 10;

    /** A failure before the first byte is thrown. Gives whether the file is whole. */
    boolean export(Supplier<Caller> caller, String address, boolean blocked, HttpServerRequest request) {
        ExportPageRequest.Builder asked =
                ExportPageRequest.newBuilder().setAddress(address).setBlocked(blocked);
        ExportPageResponse page =
                Unis.await(service.exportPage(asked.setCaller(caller.get()).build()));
        asked.setThrough(page.getThrough());
        HttpServerResponse response = Downloads.asFile(
                        request.response(), Inputs.address(address) + ".mbox", "application/mbox")
                .putHeader("X-Total-Count", Long.toString(page.getTotal()))
                .setChunked(true);
        try {
            OutputStream out = new BufferedOutputStream(new ResponseBody(response), CHUNK_BYTES);
            while (page.getMailsCount() > 0) {
                for (TransferredMail mail : page.getMailsList()) {
                    write(asked.getCaller(), mail, out);
                    asked.setAfter(mail.getPosition());
                }
                page = Unis.await(
                        service.exportPage(asked.setCaller(caller.get()).build()));
            }
            out.flush();
            response.end();
            return true;
        } catch (IOException | RuntimeException e) {
            Log.warnf("An export was cut short: %s", e);
            // The status has gone out, or soon would; only a broken connection can say that the file is not whole.
            new ClientSocket(request).cut();
            return false;
        }
    }

    private void write(Caller caller, TransferredMail mail, OutputStream out) throws IOException {
        MboxEntry entry = new MboxEntry(
                UUID.fromString(mail.getImportKey()),
                mail.getEnvelopeFrom(),
                mail.getRead(),
                mail.getOutgoing(),
                mail.getSize());
        InputStream raw;
        try {
            raw = rawMail.open(mail.getRaw());
        } catch (NoSuchFileException e) {
            if (wasRemoved(caller, mail)) {
                return;
            }
            throw new IOException("The raw mail of email " + mail.getEmailId() + " is missing from the blob store", e);
        }
        try (raw) {
            MboxWriter.write(entry, Times.ofPosition(mail.getPosition()), raw, out);
        }
    }

    private boolean wasRemoved(Caller caller, TransferredMail mail) {
        return Unis.await(emails.locateRaw(LocateRawRequest.newBuilder()
                        .setCaller(caller)
                        .setId(mail.getEmailId())
                        .build())
                .replaceWith(false)
                .onFailure(Emails::isGone)
                .recoverWithItem(true));
    }
}
