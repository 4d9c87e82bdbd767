package io.mailyard.gateway.input;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tells which known field an unknown one was plainly meant to be. */
final class NearMisses {
    private static final int SHORTEST_WITH_A_TYPO = 4;
    private static final int SHORTEST_WITH_TWO_TYPOS = 10;

    /** By the known field, as {@link #plain} spells both. */
    private static final Map<String, List<String>> OTHER_NAMES = Map.ofEntries(
            other("text", "body textbody bodytext plain plaintext plainbody textcontent content message"),
            other("html", "htmlbody bodyhtml htmlcontent"),
            other("to", "recipient recipients toemail toaddress toaddresses"),
            other("cc", "ccemail ccaddresses"),
            other("bcc", "bccemail bccaddresses"),
            other("from", "sender fromemail fromaddress mailbox inbox"),
            other("subject", "title"),
            other("attachments", "file files"),
            other("addattachments", "attachments file files"),
            other("labels", "tag tags"),
            other("addlabels", "label labels tags add"),
            other("add", "addlabels label labels"),
            other("remove", "removelabels"),
            other("removelabels", "remove"),
            other("read", "seen isread unread"),
            other("starred", "isstarred star flagged"),
            other("isread", "read seen"),
            other("isstarred", "starred"),
            other("isarchived", "archived"),
            other("isactive", "active enabled"),
            other("bodytext", "text body plainbody textbody"),
            other("bodyhtml", "html htmlbody"),
            other("plainbody", "text body bodytext textbody"),
            other("htmlbody", "html bodyhtml"),
            other("additionalattachments", "attachments"),
            other("contentbase64", "content data url"),
            other("all", "replyall replytoall"),
            other(
                    "sendat",
                    "scheduledat scheduleat schedule scheduled scheduledfor sendtime deliverat deliverytime delay"),
            other("data", "content base64 contentbase64 url path"),
            other("filename", "name"),
            other("contenttype", "type mimetype"),
            other("emailid", "messageid"),
            other("index", "attachmentindex attachmentid attachment"),
            other("id", "emailid messageid draftid threadid"),
            other("replytoid", "inreplyto emailid"),
            other("address", "inbox email mailbox emailaddress"),
            other("query", "q search"),
            other("timeout", "timeoutseconds wait"),
            other("limit", "max maxresults pagesize"),
            other("localpart", "username name prefix address"),
            other("displayname", "name fromname sendername"),
            other("retentionseconds", "retention ttl"),
            other("sendmode", "mode sendingmode sendpolicy"),
            other("name", "label title"),
            other("url", "endpoint webhookurl callbackurl"),
            other("events", "eventtypes types"),
            other("active", "enabled disabled paused isactive"),
            other("status", "state paused"),
            other("match", "target matchtarget address pattern"),
            other("direction", "outgoing outbound"),
            other("reason", "message comment note"),
            other("readonly", "scope scopes permissions"),
            other("password", "newpassword"),
            other("newpassword", "password"),
            other("currentpassword", "oldpassword"));

    private NearMisses() {}

    /** The surest reading first: another style, then another name, then a typing error. */
    static Optional<String> meant(String given, List<String> absent) {
        String typed = plain(given);
        return Stream.<Predicate<String>>of(
                        known -> known.equals(typed) || (known + "s").equals(typed),
                        known -> OTHER_NAMES.getOrDefault(known, List.of()).contains(typed),
                        known -> isTypo(typed, known))
                .flatMap(reading -> absent.stream().filter(known -> reading.test(plain(known))))
                .findFirst();
    }

    static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[_ -]", "");
    }

    private static boolean isTypo(String typed, String known) {
        int allowed = known.length() >= SHORTEST_WITH_TWO_TYPOS ? 2 : known.length() >= SHORTEST_WITH_A_TYPO ? 1 : 0;
        return isWithin(typed, known, allowed);
    }

    /** A letter too many, too few, wrong or swapped with its neighbour is one error each. */
    private static boolean isWithin(String one, String other, int errors) {
        if (errors < 0 || Math.abs(one.length() - other.length()) > errors) {
            return false;
        }
        int at = 0;
        while (at < one.length() && at < other.length() && one.charAt(at) == other.charAt(at)) {
            at++;
        }
        if (at == one.length() || at == other.length()) {
            return true;
        }
        boolean swapped = one.regionMatches(at, other, at + 1, 1) && one.regionMatches(at + 1, other, at, 1);
        return isWithin(one.substring(at + 1), other.substring(at + 1), errors - 1)
                || isWithin(one.substring(at + 1), other.substring(at), errors - 1)
                || isWithin(one.substring(at), other.substring(at + 1), errors - 1)
                || (swapped && isWithin(one.substring(at + 2), other.substring(at + 2), errors - 1));
    }

    private static Map.Entry<String, List<String>> other(String known, String names) {
        return Map.entry(known, List.of(names.split(" ", -1)));
    }
}
