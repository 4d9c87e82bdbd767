package io.mailyard.gateway.core.download;

import io.mailyard.async.Blocking;
import io.mailyard.async.Unis;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.EmailService;
import io.mailyard.proto.mailbox.LocateRawRequest;
import io.mailyard.rawmail.RawMail;
import io.mailyard.wire.AttachmentLinks;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import jakarta.inject.Singleton;
import java.io.InputStream;

/** Streams a download at the client's pace. A slow client holds one chunk of memory and no thread. */
@Singleton
public record Downloads(EmailService emails, RawMail rawMail, Blocking blocking) {
    private static final int CHUNK_BYTES = 128 << 10;

    /** The index is an attachment's, or {@link AttachmentLinks#RAW_MAIL}. */
    public Uni<Void> send(Caller caller, String emailId, int index, HttpServerResponse response) {
        return locate(caller, emailId, index).chain(download -> send(download, response));
    }

    public Uni<byte[]> bytesOf(Download download) {
        return blocking.call(() -> {
            try (InputStream bytes = download.openOrRefuse(rawMail)) {
                return bytes.readAllBytes();
            }
        });
    }

    public Uni<Download> locate(Caller caller, String emailId, int index) {
        boolean whole = index == AttachmentLinks.RAW_MAIL;
        LocateRawRequest.Builder request =
                LocateRawRequest.newBuilder().setCaller(caller).setId(emailId);
        return emails.locateRaw((whole ? request : request.setAttachmentIndex(index)).build())
                .map(located -> whole ? Download.ofMail(located, emailId) : Download.ofAttachment(located));
    }

    public Uni<Void> send(Download download, HttpServerResponse response) {
        // A subscription of its own: a client that hangs up cancels the caller's, and the file must still be closed.
        return Uni.createFrom()
                .emitter(emitter -> blocking.call(() -> download.openOrRefuse(rawMail))
                        .chain(bytes ->
                                copy(bytes, describe(download, response)).eventually(() -> close(bytes)))
                        .subscribe()
                        .with(emitter::complete, emitter::fail));
    }

    // The sender chose the type and the bytes. As a sandboxed attachment, HTML and SVG still cannot run on our origin.
    public static HttpServerResponse asFile(HttpServerResponse response, String filename, String contentType) {
        return response.putHeader(HttpHeaders.CONTENT_TYPE, contentType)
                .putHeader(HttpHeaders.CONTENT_DISPOSITION, ContentDisposition.attachment(filename))
                .putHeader("Content-Security-Policy", "sandbox; default-src 'none'");
    }

    private static HttpServerResponse describe(Download download, HttpServerResponse response) {
        return asFile(response, download.filename(), download.contentType())
                .putHeader(HttpHeaders.CONTENT_LENGTH, Long.toString(download.size()));
    }

    private Uni<Void> copy(InputStream bytes, HttpServerResponse response) {
        return Unis.repeatWhile(
                        () -> blocking.call(() -> bytes.readNBytes(CHUNK_BYTES))
                                .call(chunk -> write(response, Buffer.buffer(chunk))),
                        chunk -> chunk.length == CHUNK_BYTES)
                .onItemOrFailure()
                .transform((done, failure) -> {
                    if (failure == null) {
                        response.end();
                    } else {
                        // The status has gone out; only a broken connection can say that the file is not whole.
                        response.reset();
                    }
                    return null;
                });
    }

    private static Uni<Void> write(HttpServerResponse response, Buffer chunk) {
        return Uni.createFrom().emitter(emitter -> response.write(chunk).onComplete(emitter::complete, emitter::fail));
    }

    private Uni<Boolean> close(InputStream bytes) {
        return blocking.call(() -> {
            bytes.close();
            return true;
        });
    }
}
