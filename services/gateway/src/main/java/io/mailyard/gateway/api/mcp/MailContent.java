package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.wire.EmailJson;
import io.mailyard.wire.EmailJson.ActionLinkJson;
import io.mailyard.wire.EmailJson.AddressJson;
import io.mailyard.wire.EmailJson.LinkJson;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is shown of an opened email beyond its summary.
 *
 * @param cut says what was left out, and how to get it
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
record MailContent(
        List<String> to,
        List<String> cc,
        List<String> replyTo,
        String dmarc,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean automated,
        String text,
        @Nullable ActionLinkJson actionLink,
        List<LinkJson> links,
        List<File> attachments,
        List<String> cut) {
    /** In characters, for the texts of one result together. Its links have as many again. */
    private static final int ROOM = 8_000;

    private static final int LEAST_ROOM = 500;
    private static final int LONGEST_LIST = 10;
    private static final int LINK_PUNCTUATION = "{'url':'','text':''},".length();

    record File(int index, String filename, String contentType, long size) {}

    /** For an email that has the result to itself. */
    static MailContent from(int offset, EmailJson email) {
        return of(email, Excerpt.of(email.textBody(), offset, ROOM), ROOM, true);
    }

    /** For one of so many emails in a result. */
    static MailContent among(int emails, EmailJson email) {
        return of(email, Excerpt.of(email.textBody(), 0, share(emails)), share(emails), true);
    }

    /** Without the quoted history, which the thread's other emails show. */
    static MailContent inThreadOf(int emails, EmailJson email) {
        String own = email.replyText().isBlank() ? email.textBody() : email.replyText();
        return of(email, Excerpt.of(own, 0, share(emails)), share(emails), false);
    }

    private static int share(int emails) {
        return Math.max(LEAST_ROOM, ROOM / emails);
    }

    private static MailContent of(EmailJson email, Excerpt text, int roomForLinks, boolean resumable) {
        List<String> cut = new ArrayList<>();
        if (email.truncated()) {
            cut.add("This email is too large to show among others. Call read_email.");
        }
        if (text.isCut()) {
            cut.add(
                    resumable
                            ? text.howToGoOn("read_email")
                            : "The text stops at character " + text.end() + " of " + text.total()
                                    + ". Call read_email for more.");
        }
        return new MailContent(
                addresses("to", email.to(), cut),
                addresses("cc", email.cc(), cut),
                addresses("reply_to", email.replyTo(), cut),
                email.auth().dmarc(),
                email.automated(),
                text.text(),
                actionLink(email.actionLink(), roomForLinks, cut),
                links(email.links(), roomForLinks, cut),
                first("attachments", email.attachments(), cut).stream()
                        .map(file -> new File(
                                file.index(),
                                Excerpt.line(file.filename()),
                                Excerpt.line(file.contentType()),
                                file.size()))
                        .toList(),
                cut);
    }

    private static List<String> addresses(String field, List<AddressJson> all, List<String> cut) {
        return first(field, all, cut).stream()
                .map(one -> Excerpt.line(one.email()))
                .toList();
    }

    private static <T> List<T> first(String field, List<T> all, List<String> cut) {
        List<T> shown = all.subList(0, Math.min(all.size(), LONGEST_LIST));
        noteRest(field, shown, all, cut);
        return shown;
    }

    private static @Nullable ActionLinkJson actionLink(@Nullable ActionLinkJson link, int room, List<String> cut) {
        if (link != null && link.url().length() > room) {
            cut.add("action_link is too long to show here.");
            return null;
        }
        return link == null
                ? null
                : new ActionLinkJson(Excerpt.visible(link.url()), Excerpt.line(link.text()), link.kind());
    }

    // Half a URL is worse than none, so a link is shown whole or not at all.
    private static List<LinkJson> links(List<LinkJson> all, int room, List<String> cut) {
        List<LinkJson> shown = new ArrayList<>();
        int left = room;
        for (LinkJson link : all) {
            String text = link.text().equals(link.url()) ? "" : Excerpt.line(link.text());
            int size = link.url().length() + text.length() + LINK_PUNCTUATION;
            if (size <= left) {
                shown.add(new LinkJson(Excerpt.visible(link.url()), text));
                left -= size;
            }
        }
        noteRest("links", shown, all, cut);
        return shown;
    }

    private static void noteRest(String field, List<?> shown, List<?> all, List<String> cut) {
        if (shown.size() < all.size()) {
            cut.add(field + " shows " + shown.size() + " of " + all.size() + ".");
        }
    }
}
