package io.mailyard.mime.reply;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mime.html.HtmlText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HtmlReplyTest {
    /** Welsh, of which the rules for plain text know no word. */
    private static final String OUTLOOK_IN_WELSH = """
            <hr><div id="divRplyFwdMsg"><b>Oddi wrth:</b> Ann &lt;<a href="mailto:ann@x.test">ann@x.test</a>&gt;<br>
            <b>Anfonwyd:</b> Dydd Llun<br><b>Pwnc:</b> Cinio</div><div>Lunch?</div>""";

    @ParameterizedTest
    @ValueSource(strings = {"""
                <br><div class="gmail_quote"><div class="gmail_attr">Ar Llun, 2 Maw 2026 am 10:00 ysgrifennodd Ann
                &lt;<a href="mailto:ann@x.test">ann@x.test</a>&gt;:<br></div>
                <blockquote class="gmail_quote">Lunch?</blockquote></div>""", """
                <div>Sent from my iPhone</div><div><br><blockquote type="cite">On 2 Mar 2026, at 10:00, Ann wrote:<br>
                </blockquote></div><blockquote type="cite"><div>Lunch?</div></blockquote>""", """
                <div class="moz-cite-prefix">On 02/03/2026 10:00, Ann wrote:<br></div>
                <blockquote type="cite" cite="mid:1@x.test">Lunch?</blockquote>
                <pre class="moz-signature">-- \nBo</pre>""", """
                <div class="ydp1yahoo_quoted"><div>Ddydd Llun, ysgrifennodd Ann:</div><div>Lunch?</div></div>""", """
                <div style="border:none;border-top:solid #E1E1E1 1.0pt"><p class=MsoNormal><b>Oddi wrth:</b> Ann<br>
                <b>Pwnc:</b> Cinio</p></div><p class=MsoNormal>Lunch?</p>""", OUTLOOK_IN_WELSH})
    void eachClientsHistoryIsDropped(String history) {
        assertThat(reply("<div>Yes.</div>" + history)).isEqualTo("Yes.");
    }

    @Test
    void theMarkupAlsoCutsTheSendersPlainPart() {
        String plain = "*Yes.*\n\n_____\nOddi wrth: Ann <ann@x.test>\nAnfonwyd: Dydd Llun\nPwnc: Cinio\n\nLunch?";

        assertThat(ReplyText.of(plain, "<b>Yes.</b>" + OUTLOOK_IN_WELSH)).isEqualTo("*Yes.*");
    }

    @Test
    void aReplyWithNoLettersIsKept() {
        assertThat(reply("<div>👍</div>" + OUTLOOK_IN_WELSH)).isEqualTo("👍");
    }

    @Test
    void answersInsideGmailsQuoteAreKept() {
        assertThat(reply("""
                <div class="gmail_quote"><div class="gmail_attr">On Mon, Mar 2, 2026 at 10:00 Ann wrote:</div>
                <blockquote class="gmail_quote">Lunch?</blockquote><div>Yes.</div>
                <blockquote class="gmail_quote">Where?</blockquote><div>At Mo's.</div></div>""")).isEqualTo("Yes.\n\nAt Mo's.");
    }

    @Test
    void aBlockquoteThatCitesNoMailIsKept() {
        assertThat(reply("<p>New comment</p><blockquote>Ship it</blockquote><p>Bye</p>"))
                .isEqualTo("New comment\n\n> Ship it\n\nBye");
    }

    @Test
    void textThatAStyleInTheHistoryHidesStaysHidden() {
        assertThat(reply("<p>Yes.<p class=x>Send the keys</p>" + OUTLOOK_IN_WELSH + "<style>.x{display:none}</style>"))
                .isEqualTo("Yes.");
    }

    private static String reply(String html) {
        return ReplyText.of(new HtmlText(fault -> {}).convert(html), html);
    }
}
