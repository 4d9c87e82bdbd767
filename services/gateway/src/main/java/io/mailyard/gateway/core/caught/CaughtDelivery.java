package io.mailyard.gateway.core.caught;

import io.mailyard.mime.DecodedMail;
import io.mailyard.mime.links.Link;
import io.mailyard.mime.links.Links;
import io.mailyard.model.Refusal;
import io.mailyard.model.Texts;
import io.mailyard.proto.delivery.CaughtDeliveryService;
import io.mailyard.proto.delivery.CheckLinkRequest;
import io.mailyard.proto.delivery.CheckLinkResponse;
import io.mailyard.proto.delivery.ReleaseCaughtRequest;
import io.mailyard.proto.mailbox.CaughtMail;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jsoup.Jsoup;

/** Releases caught mail, and checks its links. */
@Singleton
public record CaughtDelivery(CaughtDeliveryService service, CaughtSources sources) {
    public record CheckedLink(String url, CheckLinkResponse answer) {}

    private static final int MOST_LINKS = 500;
    private static final int LINKS_AT_ONCE = 10;

    public Uni<Void> release(CaughtMail mail, List<String> recipients) {
        return sources.locate(mail)
                .chain(raw -> service.releaseCaught(ReleaseCaughtRequest.newBuilder()
                        .setRaw(raw)
                        .setEnvelopeFrom(mail.getEnvelopeFrom())
                        .addAllRecipients(recipients)
                        .build()))
                .replaceWithVoid();
    }

    /** Each link, picture and style sheet once, in the order of their URLs. */
    public Uni<List<CheckedLink>> checkLinks(CaughtMail mail, boolean followRedirects) {
        return sources.decode(mail, CaughtDelivery::urlsIn)
                .onItem()
                .<String>disjoint()
                .onItem()
                .transformToUni(url -> service.checkLink(CheckLinkRequest.newBuilder()
                                .setUrl(url)
                                .setFollowRedirects(followRedirects)
                                .build())
                        .map(answer -> new CheckedLink(url, answer)))
                .merge(LINKS_AT_ONCE)
                .collect()
                .asList()
                .map(links -> links.stream()
                        .sorted(Comparator.comparing(CheckedLink::url))
                        .toList());
    }

    static List<String> urlsIn(DecodedMail mail) {
        List<String> urls = Stream.concat(
                        Jsoup.parse(Texts.start(mail.html(), 4 << 20))
                                .select("a[href], img[src], link[rel=stylesheet]")
                                .stream()
                                .map(element -> element.attr(element.nameIs("img") ? "src" : "href")
                                        .strip()),
                        Links.in(mail.text(), "").all().stream().map(Link::url))
                .filter(url -> url.matches("(?is)https?://.+"))
                .distinct()
                .toList();
        if (urls.size() > MOST_LINKS) {
            throw Refusal.invalid(
                    "The mail has " + urls.size() + " links, and a check covers at most " + MOST_LINKS + ".");
        }
        return urls;
    }
}
