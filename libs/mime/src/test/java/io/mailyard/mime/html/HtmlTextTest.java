package io.mailyard.mime.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HtmlTextTest {
    @Test
    void blocksListsTablesAndQuotesKeepTheirShape() {
        assertThat(text("""
                <h1>Your   code</h1><p>is <b>12</b>34<br>today
                <ol><li>one<li>two</ol><ul><li>dot</ul>
                <table><tr><td>a<td>b<tr><td>c</table>
                <blockquote><p>said<p>and<blockquote>before</blockquote></blockquote>
                <pre>  x
                   y</pre>
                """)).isEqualTo("""
                Your code

                is 1234
                today

                1. one
                2. two
                - dot
                a b
                c

                > said
                >
                > and
                >
                >> before

                  x
                   y""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <a href="https://x.test/a">Go</a>                          | Go <https://x.test/a>
            <a href="https://x.test/a"><div>Go</div></a>               | Go <https://x.test/a>
            <a href="https://x.test/a">https://x.test/a</a>            | https://x.test/a
            <a href="mailto:a@x.test">a@x.test</a>                     | a@x.test
            <a href="app://open"><img alt="Open" src="b.png"></a>      | Open <app://open>
            <a href="https://x.test/a"><img src="b.png"></a>           | <https://x.test/a>
            <a href="javascript:go()">Go</a> <a href="#top">Up</a>     | Go Up
            a<a href="https://x.test/a"><b hidden>Go</b></a>           | a
            """)
    void aLinkKeepsItsTarget(String html, String text) {
        assertThat(text(html)).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<title>X</title><script>X</script><template>X</template><!-- X -->",
                "<p hidden>X</p>",
                "<p style='DISPLAY : None !important; display: block'>X</p>",
                "<p style='display:/**/none'><b style='display:block'>X</b></p>",
                "<p style='visibility:hidden'>X</p>",
                "<p style='opacity:0.0'>X</p>",
                "<p style='font-size:0'><b style='font-size:2em'>X</b></p>",
                "<p style='font:1px/1px Arial'>X</p>",
                "<p style='max-height:0;overflow:hidden'>X</p>",
                "<p style='position:absolute;left:-9999px'>X</p>",
                "<p style='transform:scale(0)'>X</p>",
                "<p style='clip:rect(0, 0, 0, 0)'>X</p>",
                "<p style='color:transparent'>X</p>",
                "<font color=white>X</font>",
                "<p style='color:hsl(0, 0%, 100%)'>X</p>",
                "<p style='background:teal;color:teal'>X</p>",
                "<table bgcolor='#112233'><td><p style='color:rgb(17, 34, 52)'>X</table>",
                "<style>.a, .b { display: none }</style><p class='c B'>X</p>",
                "<style>@import 'a'; @media screen { div > p#a { opacity: 0 } }</style><div><p id=a>X</div>",
                "<style>p.a { display: none } p { display: block }</style><p class=a>X</p>",
                "<img alt=X src=a.png>",
                "&zwnj;&nbsp;&#847;&shy;&#x200b;&#xfeff;&#xE0058;&zwj;"
            })
    void whatAPersonCannotSeeIsLeftOut(String hidden) {
        assertThat(text(hidden + "<div>seen</div>")).isEqualTo("seen");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<div style='font-size:0'><div style='font-size:14px'>seen</div></div>",
                "<style>.w { font-size: 0 } .w p { font-size: 1rem }</style><div class=w><p>seen</div>",
                "<div style='font-size:0'><font size=2>seen</font></div>",
                "<div style='font-size:0'><table><td>seen</table></div>",
                "<p style='visibility:hidden'><b style='visibility:visible'>seen</b></p>",
                "<p style='height:0;line-height:0;mso-hide:all'>seen</p>",
                "<p style='color:#fff;background:#06c'>seen</p>",
                "<p style='color:#fff;background:url(a.png) #fff'>seen</p>",
                "<p style='color:#fff;background:rgba(0,0,0,.6)'>seen</p>",
                "<table><td background=a.png style='color:white'>seen</table>",
                "<style>td.b span { background-color: navy }</style><table><td class=b><span style='color:#fff'>seen",
                "<style>td[class=b] { background: navy }</style><table><td class=b style='color:#fff'>seen",
                "<style>@media (max-width: 600px) { .a { display: none } }</style><p class=a>seen",
                "<style>.a { display: none }</style><p class=a style='display:block'>seen",
                "<style>.b .a, .a:hover { display: none }</style><p class=a>seen",
                "<!--[if !mso]><!--><p>se&#x200b;en</p><!--<![endif]-->"
            })
    void whatAPersonCanSeeIsKept(String html) {
        assertThat(text(html)).isEqualTo("seen");
    }

    @ParameterizedTest
    @ValueSource(strings = {"می\u200cخواهم", "👩\u200d💻", "❤\ufe0f\u200d🔥"})
    void joinersThatShapeTextAreKept(String text) {
        assertThat(text(text)).isEqualTo(text);
    }

    private static String text(String html) {
        List<String> faults = new ArrayList<>();
        String text = new HtmlText(faults::add).convert(html);
        assertThat(faults).isEmpty();
        return text;
    }
}
