package io.mailyard.mime.links;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mime.codes.Codes;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ActionLinksTest {
    private static final String SECRET = "Xq7Lm2Zp9RtK4vBn";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Verify your email   | /verify?token=   | VERIFY
            Reset your password | /reset/          | RESET
            Sign in to Shop     | /auth/magic?t=   | LOGIN
            Ann invited you     | /invitations/    | INVITE
            Pay invoice 2041    | /pay/            | OTHER
            Passwort vergessen? | /x/              | RESET
            Iserneq             | /confirm?k=      | VERIFY
            """)
    void aPlainMailsOnlyLinkHasItsKind(String subject, String path, ActionLink.Kind kind) {
        String url = "https://shop.test" + path + SECRET;

        assertThat(choose(subject, "Hi!\n\n" + url + "\n", "")).contains(new ActionLink(url, "", kind));
    }

    @Test
    void behindClickTrackingTheLogoTheFooterAndTheDenialLose() {
        String html = """
                <a href="%1$s1"><img alt="Shop" src="logo.png"></a>
                <p>If this wasn't you, <a href="%1$s2">tell us</a>.</p>
                <p><a href="%1$s3" style="background:#06c;color:#fff">Continue</a></p>
                <p><a href="%1$s4">Help</a> <a href="%1$s5">Unsubscribe</a></p>
                """.formatted("https://click.test/" + SECRET + "/");

        assertThat(choose("Confirm your email address", "", html))
                .contains(new ActionLink("https://click.test/" + SECRET + "/3", "Continue", ActionLink.Kind.VERIFY));
    }

    @Test
    void aTrackersUrlSpeaksForTheTargetThatItCarries() {
        String target = "https://shop.test/password/reset/" + SECRET;
        for (String carried : List.of(
                URLEncoder.encode(target, UTF_8),
                Base64.getUrlEncoder().withoutPadding().encodeToString(target.getBytes(UTF_8)))) {
            assertThat(choose("Iserneq", "https://click.test/r?u=" + carried, ""))
                    .map(ActionLink::kind)
                    .contains(ActionLink.Kind.RESET);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            New sign-in           | Not you? Lock your account: https://shop.test/lock/%s
            Your password changed | If you didn't do this, tell us here: https://shop.test/a/%s
            News for May          | Our sale has begun: https://shop.test/sale Unsubscribe: https://shop.test/u/%s
            New sign-in           | If this wasn't you, reset your password: https://shop.test/password/reset?token=%s
            Passwordless login    | Unsubscribe: https://lists.test/confirm/unsubscribe?token=%s
            Lunch                 | How about https://map.test/noodles at noon?
            """)
    void noticesNewslettersAndPersonalMailHaveNone(String subject, String text) {
        assertThat(choose(subject, text.formatted(SECRET), "")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "If you did not create an account, ignore this mail, otherwise activate it here: https://shop.test/t/%s",
                "Use this link to sign in: https://shop.test/auth/%s?redirectUrl=https%%3A%%2F%%2Fshop.test%%2Fsettings",
                "Download your report: https://shop.test/files/%s"
            })
    void wordsThatUsuallyRuleALinkOutDoNotAlways(String form) {
        String text = form.formatted(SECRET);

        assertThat(choose("Your account", text, "<a href='mailto:help@shop.test'>Write to us</a>"))
                .map(ActionLink::url)
                .contains(text.substring(text.indexOf("https")));
    }

    @Property(tries = 500)
    void noMixOfWordsAndLinksMakesItFail(@ForAll("pages") String page) {
        Links links = Links.in(page, page);

        assertThat(ActionLinks.choose(page, links, !Codes.find(page, page, page).isEmpty()).stream()
                        .map(ActionLink::url))
                .isSubsetOf(links.all().stream().map(Link::url).toList());
    }

    @Provide
    Arbitrary<String> pages() {
        return Arbitraries.of(
                        "Thanks",
                        " ",
                        "\n",
                        ".",
                        ":",
                        "<p>",
                        "</a>",
                        "<b>",
                        "</b>",
                        "482913",
                        "2019",
                        "code",
                        "kod",
                        "ال",
                        "%",
                        "\ud800",
                        "is",
                        "-",
                        ",",
                        "<a href='https://x.test/verify/" + SECRET + "'>",
                        "<img src=a>",
                        "https://x.test/?u=aHR0cHM6Ly94LnRlc3QvYWJjZGVm",
                        "https://x.test/?redirect=https%3A%2F",
                        "<!--[if mso]><a href='https://x.test/a'>Go</a><![endif]-->")
                .list()
                .ofMaxSize(12)
                .map(pieces -> String.join("", pieces));
    }

    @Test
    void thousandsOfLinksDoNotHideTheFirst() {
        String text = "https://shop.test/verify?token=" + SECRET + "\n"
                + IntStream.range(0, 6_000)
                        .mapToObj(number -> "https://shop.test/page/" + number)
                        .collect(Collectors.joining("\n"));

        assertThat(choose("Verify your email", text, ""))
                .map(ActionLink::url)
                .contains("https://shop.test/verify?token=" + SECRET);
    }

    private static Optional<ActionLink> choose(String subject, String text, String html) {
        return ActionLinks.choose(subject, Links.in(text, html), false);
    }
}
