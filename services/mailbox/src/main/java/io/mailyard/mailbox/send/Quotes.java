package io.mailyard.mailbox.send;

import io.mailyard.mime.html.RenderedHtml;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.Quote;
import org.jsoup.nodes.Entities;

/** The forwarded part of a mail. It is joined to the note only when that is sent, so that a draft's edit cannot lose it. */
final class Quotes {
    private Quotes() {}

    static Quote of(String heading, String text, String html) {
        return Quote.newBuilder()
                .setText(heading + text)
                .setHtml(html.isEmpty() ? "" : asHtml("", "\n" + heading) + html)
                .build();
    }

    /** May parse HTML, so not for an event loop. */
    static Draft below(Draft draft, Quote quote) {
        String note =
                draft.getText().isEmpty() ? RenderedHtml.of(draft.getHtml()).text() : draft.getText();
        Draft.Builder joined = draft.toBuilder().setText((note.isEmpty() ? "" : note + "\n\n") + quote.getText());
        if (!draft.getHtml().isEmpty() || !quote.getHtml().isEmpty()) {
            joined.setHtml(asHtml(draft.getHtml(), note) + asHtml(quote.getHtml(), "\n" + quote.getText()));
        }
        return joined.build();
    }

    private static String asHtml(String html, String text) {
        return html.isEmpty()
                ? "<div style=\"white-space:pre-wrap\">" + Entities.escape(text) + "</div>\n"
                : html + "\n";
    }
}
