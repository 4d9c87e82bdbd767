package io.mailyard.gateway.core.caught;

import io.mailyard.async.Blocking;
import io.mailyard.async.ByteBudget;
import io.mailyard.async.Unis;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.output.AnswerMemory;
import io.mailyard.mime.DecodedMail;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.TestAccount;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mailbox.CaughtMail;
import io.mailyard.proto.mailbox.EmailService;
import io.mailyard.proto.mailbox.LocateRawRequest;
import io.mailyard.proto.mailbox.LocateRawResponse;
import io.mailyard.rawmail.RawMail;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.function.Function;

/** Reads the source of caught mail. Large mails take turns, since each takes many times its size in memory. */
@Singleton
public final class CaughtSources {
    /** It may block. */
    public interface Reader<T> {
        T read(InputStream source) throws IOException;
    }

    private final ByteBudget memory = new ByteBudget(Runtime.getRuntime().maxMemory() / 32);
    private final EmailService emails;
    private final RawMail rawMail;
    private final Blocking blocking;

    CaughtSources(EmailService emails, RawMail rawMail, Blocking blocking) {
        this.emails = emails;
        this.rawMail = rawMail;
        this.blocking = blocking;
    }

    public <T> Uni<T> read(CaughtMail mail, Reader<T> reader) {
        ByteBudget.Share share = memory.share(mail.getSize());
        return share.turn().chain(() -> open(mail, reader)).eventually(share::release);
    }

    /** For an answer that holds them all. It leaves out those that have gone. */
    public <T> Uni<List<T>> readAll(
            List<CaughtMail> mails, Function<CaughtMail, Reader<T>> reader, RoutingContext exchange) {
        ByteBudget.Share share =
                memory.share(mails.stream().mapToLong(CaughtMail::getSize).sum());
        // A list of Mutiny's leaves out a null.
        Uni<List<T>> all = share.turn()
                .chain(() -> Unis.inTurn(
                        mails,
                        mail -> open(mail, reader.apply(mail))
                                .onFailure(Emails::isGone)
                                .recoverWithNull()));
        return AnswerMemory.holdUntilSent(share, exchange, all);
    }

    public <T> Uni<T> decode(CaughtMail mail, Function<DecodedMail, T> reader) {
        return read(mail, source -> reader.apply(DecodedMail.read(source)));
    }

    Uni<Raw> locate(CaughtMail mail) {
        return emails.locateRaw(LocateRawRequest.newBuilder()
                        .setCaller(TestAccount.CALLER)
                        .setId(mail.getEmail().getId())
                        .build())
                .map(LocateRawResponse::getRaw);
    }

    private <T> Uni<T> open(CaughtMail mail, Reader<T> reader) {
        return locate(mail)
                .chain(raw -> blocking.call(() -> {
                    try (InputStream source = rawMail.open(raw)) {
                        return reader.read(source);
                    } catch (NoSuchFileException e) {
                        throw Ids.unknown("message");
                    } catch (IOException e) {
                        throw Refusal.unavailable("The blob store", e);
                    }
                }));
    }
}
