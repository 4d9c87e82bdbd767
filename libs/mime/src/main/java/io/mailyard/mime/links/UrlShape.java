package io.mailyard.mime.links;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a URL says about itself. A click tracker's URL speaks for the target that it carries, if that can be read.
 *
 * @param words of its path and query, set apart by spaces
 * @param secretLength of its longest part that looks random, or 0
 * @param namesSecret whether a parameter is called "token" or the like
 */
record UrlShape(String words, int secretLength, boolean namesSecret) {
    private static final int MAX_LENGTH = 2000;
    private static final int MOST_WRAPPERS = 3;

    private static final Pattern ORIGIN = Pattern.compile("^[a-z][a-z\\d+.-]*+:/*+[^/?#]*+");
    private static final Pattern CARRIED = Pattern.compile("(?i)(?<=[=/])https?(?::/|%3A%2F|%253A)[^&]*+");
    /** Where a sign-in leads afterwards is no part of it. */
    private static final Pattern AFTERWARDS =
            Pattern.compile("(?i)[?&](?:callback|next|continue|return|redirect_)\\w*+=[^&]*+");

    private static final Pattern REDIRECT = Pattern.compile("(?i)(?:redir|goto|forward|back)\\w{0,20}+=$");
    private static final Pattern BASE64_URL = Pattern.compile("aHR0c[\\w-]{15,}+");
    private static final Pattern CAMPAIGN = Pattern.compile("[?&](?:utm_\\w++|mc_[ce]id|e?mail)=[^&]*+");
    private static final Pattern SECRET_NAME =
            Pattern.compile("(?i)(?:token|[ck]ode|key|hash|sig|signature|nonce|ticket|otp)=[^&]{4}");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{M}\\d]++|(?<=[a-z]{3})(?=[A-Z][a-z]{2})");

    static UrlShape of(String url) {
        String target = url.substring(0, Math.min(url.length(), MAX_LENGTH));
        for (int depth = 0; depth < MOST_WRAPPERS; depth++) {
            target = carriedBy(AFTERWARDS.matcher(target).replaceAll(""));
        }
        String path = decoded(
                CAMPAIGN.matcher(ORIGIN.matcher(target).replaceFirst("")).replaceAll(""));
        return new UrlShape(
                WORD_BREAK.matcher(path).replaceAll(" "),
                Secrets.longestIn(path),
                SECRET_NAME.matcher(path).find());
    }

    private static String carriedBy(String url) {
        Matcher carried = CARRIED.matcher(url);
        if (carried.find()) {
            String target = decoded(carried.group());
            // A tracker's "redirect" holds the link that matters. A sign-in link's holds only the page to show
            // afterwards.
            boolean afterwards = Secrets.longestIn(target) == 0
                    && REDIRECT.matcher(url).region(0, carried.start()).find();
            return afterwards ? carried.replaceFirst("") : target;
        }
        Matcher encoded = BASE64_URL.matcher(url);
        if (!encoded.find()) {
            return url;
        }
        String digits = encoded.group();
        // One character more than a multiple of four holds no whole byte.
        int length = digits.length() - (digits.length() % 4 == 1 ? 1 : 0);
        return new String(Base64.getUrlDecoder().decode(digits.substring(0, length)), StandardCharsets.UTF_8);
    }

    private static String decoded(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException strayPercentSign) {
            return text;
        }
    }
}
