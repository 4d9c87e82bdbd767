package io.mailyard.gateway.api.momail;

import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.gateway.input.TimeRange;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.Direction;
import io.mailyard.proto.mailbox.Filter;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** MoMail ranks by meaning. Mailyard finds words, so every match scores 1 and the newest comes first. */
@Path("/v1/api/search")
@RefusesNearMisses
public class MoMailSearchResource {
    private static final int DEFAULT_PAGE = 10;

    public record Search(
            @Nullable String query,
            @Nullable String mailboxId,
            @Nullable String from,
            @Nullable String to,
            @Nullable String subject,
            @Nullable String dateFrom,
            @Nullable String dateTo,
            @Nullable Integer limit,
            @Nullable Integer offset) {}

    public record Match(String emailId, String subject, String from, String date, String snippet, int score) {
        static Match of(EmailSummary email) {
            return new Match(
                    email.getId(),
                    email.getSubject(),
                    email.getFromEmail(),
                    Wire.time(Times.ofPosition(email.getPosition())),
                    email.getPreviewText(),
                    1);
        }
    }

    /** {@code complete} is false while mail that may match has yet to be indexed. */
    public record Results(boolean success, List<Match> results, long total, boolean complete) {}

    private final Inboxes inboxes;

    MoMailSearchResource(Inboxes inboxes) {
        this.inboxes = inboxes;
    }

    @POST
    @Admits(value = Permission.READ_MAIL, onlyReads = true)
    public Uni<Results> search(Search search) {
        if (Params.text(search.query()).isEmpty()) {
            throw new MoMailProblem(400, "MISSING_FIELDS", "The field query is required.");
        }
        TimeRange range = TimeRange.of("date_from", search.dateFrom(), "date_to", search.dateTo(), ZoneOffset.UTC);
        return inboxes.list(ListPageRequest.newBuilder()
                        .setSource(MoMailEmailResource.mailOf(search.mailboxId()))
                        .setFilter(Filter.newBuilder()
                                .setQuery(Params.text(search.query()))
                                .addAllFrom(given(search.from()))
                                .addAllTo(given(search.to()))
                                .addAllSubject(given(search.subject()))
                                .setAfter(range.after())
                                .setBefore(range.before()))
                        .setDirection(Direction.DIRECTION_BOTH)
                        .setLimit(Params.limit(
                                Objects.toString(search.limit(), null), DEFAULT_PAGE, MoMailEmailResource.MAX_PAGE))
                        .setOffset(Params.offset(Objects.toString(search.offset(), null)))
                        .setWithTotal(true))
                .map(page -> new Results(
                        true,
                        page.getEmailsList().stream().map(Match::of).toList(),
                        page.getTotal(),
                        !page.getIncomplete()));
    }

    private static List<String> given(@Nullable String text) {
        return Params.text(text).isEmpty() ? List.of() : List.of(Params.text(text));
    }
}
