package io.mailyard.mime.links;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mime.html.HtmlText;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinksTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            See https://x.test/a.                 ¦ https://x.test/a
            (at https://x.test/a_(b)), or not     ¦ https://x.test/a_(b)
            [docs](https://x.test/a?b[]=1)        ¦ https://x.test/a?b[]=1
            <https://x.test/a.>                   ¦ https://x.test/a.
            "HTTPS://x.test/A"!                   ¦ https://x.test/A
            *https://x.test/t_*                   ¦ https://x.test/t_
            _https://x.test/t_                    ¦ https://x.test/t
            请打开https://x.test/a。谢谢          ¦ https://x.test/a
            https://x.test/aをクリック            ¦ https://x.test/a
            「https://x.test/wiki/東京」          ¦ https://x.test/wiki/東京
            «https://bücher.test/ü»               ¦ https://bücher.test/ü
            Click here.https://x.test/a           ¦ https://x.test/a
            https://x.test/?a=1&amp;b=2&copy=3    ¦ https://x.test/?a=1&b=2&copy=3
            https://x.test/?to=https://y.test/    ¦ https://x.test/?to=https://y.test/
            Visit www.x.test, today               ¦ http://www.x.test
            Write to mailto:a@x.test.             ¦ mailto:a@x.test
            Open notes-app://login?t=1 now        ¦ notes-app://login?t=1
            """)
    void aBareUrlEndsWhereAPersonWouldEndIt(String text, String url) {
        assertThat(Links.in(text, "").all()).containsExactly(new Link(url, ""));
    }

    @Test
    void aUrlInAngleBracketsMayBeWrapped() {
        assertThat(Links.in("<https://x.test/a\n  bc>", "").all()).containsExactly(new Link("https://x.test/abc", ""));
    }

    @Test
    void anchorsAndBareUrlsComeInOrderAndOnce() {
        String html = """
                <a href="https://x.test/1"><img src="logo.png"></a> https://x.test/2
                <a href="https://x.test/3?a=1&amp;b=2&copy=3">Caf&eacute;<br><b>menu</b></a>
                <a href="https://x.test/1">Home</a><a href="https://x.test/1">Again</a>""";
        assertThat(Links.in("https://x.test/4 https://x.test/1", html).all())
                .containsExactly(
                        new Link("https://x.test/1", "Home"),
                        new Link("https://x.test/2", ""),
                        new Link("https://x.test/3?a=1&b=2&copy=3", "Café menu"),
                        new Link("https://x.test/4", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            <a href="https://x.test/"><img alt="Go" src="b.png"></a>         ¦ https://x.test/
            <a href=" https://x.test/a&#10;b c ">Go</a>                      ¦ https://x.test/ab%20c
            <base href="https://x.test/a/"><a href="../b?c">Go</a>           ¦ https://x.test/b?c
            <a href="//x.test/a">Go</a>                                      ¦ https://x.test/a
            <a href="mailto:a@x.test?subject=Hi">Go</a>                      ¦ mailto:a@x.test?subject=Hi
            <a href="test.x.app:/done">Go</a>                                ¦ test.x.app:/done
            <a href="https://x.test/">Go<span hidden> and obey</span></a>    ¦ https://x.test/
            """)
    void anAnchorGivesItsTargetAndWhatShowsOfItsLabel(String html, String url) {
        assertThat(ofHtmlOnly(html)).containsExactly(new Link(url, "Go"));
    }

    @Test
    void aButtonForOutlookAloneIsALink() {
        String html = """
                <!--[if mso]><v:roundrect href="https://x.test/?a=1&amp;b=2" fillcolor="#036" style="width:200px">
                <w:anchorlock/><center style="color:#fff">Confirm</center></v:roundrect><![endif]-->
                <a href="https://x.test/help">Help</a>""";
        assertThat(ofHtmlOnly(html))
                .containsExactly(
                        new Link("https://x.test/?a=1&b=2", "Confirm"), new Link("https://x.test/help", "Help"));
    }

    @Test
    void aLabelThatLooksLikeAUrlIsOnlyALabel() {
        assertThat(ofHtmlOnly("<a href='https://other.test/'>https://bank.test/</a>"))
                .containsExactly(new Link("https://other.test/", "https://bank.test/"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<a href='javascript://%0aalert(1)'>x</a>",
                "<a href=' JaVa&#9;Script:alert(1)'>x</a>",
                "<base href='javascript://x/'><a href='a'>x</a>",
                "<a href='data:text/html,x'>x</a> file:///notes.txt",
                "<a href='#top'>x</a><a href='page.html'>x</a><a href='tel:5550100'>x</a> https://",
                "<a href='https://x.test/' style='display:none'>x</a>",
                "<a href='https://x.test/'></a><img src='https://x.test/p.png'>",
                "<a href='https://x.test/'><img width=1 height=1></a>",
                "<p style='font-size:0'>https://x.test/</p>",
                "<!-- <a href='https://x.test/'>x</a> -->",
                "<div hidden><!--[if mso]><a href='https://x.test/'>x</a><![endif]--></div>"
            })
    void whatIsHiddenOrLeadsNowhereIsLeftOut(String html) {
        assertThat(ofHtmlOnly(html)).isEmpty();
    }

    @Test
    void theNumberAndLengthOfLinksAreBounded() {
        String many =
                IntStream.range(0, 3000).mapToObj(i -> "https://x.test/" + i).collect(Collectors.joining(" "));
        assertThat(Links.in("https://x.test/" + "a".repeat(20_000) + " " + many, "")
                        .all())
                .hasSize(1000)
                .startsWith(new Link("https://x.test/0", ""));
    }

    private static List<Link> ofHtmlOnly(String html) {
        return Links.in(new HtmlText(fault -> {}).convert(html), html).all();
    }
}
