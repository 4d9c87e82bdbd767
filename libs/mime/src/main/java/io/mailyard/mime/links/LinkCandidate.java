package io.mailyard.mime.links;

import io.mailyard.mime.html.RenderedHtml.Look;
import io.mailyard.mime.words.CharacterFolding;
import io.mailyard.mime.words.Clues;
import io.mailyard.mime.words.Role;
import io.mailyard.mime.words.Term;
import io.mailyard.mime.words.Vocabulary;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** One URL of a mail, with what its shape, its labels and the words around it say. */
final class LinkCandidate {
    private static final Set<Role> ASKING =
            Set.of(Role.VERIFY, Role.CONFIRM, Role.RESET, Role.PASSWORD, Role.LOGIN, Role.INVITE, Role.TASK);
    private static final int LONG_SECRET = 16;
    private static final int SURE_SECRET = 8;
    private static final int BARE_LEAD = 24;

    private final List<Mention> mentions;
    private final UrlShape shape;
    private final Set<Role> inUrl;
    private final Set<Role> inLabel;

    LinkCandidate(List<Mention> mentions) {
        this.mentions = mentions;
        shape = UrlShape.of(url());
        inUrl = rolesIn(shape.words());
        inLabel = rolesIn(BareUrls.without(label()));
    }

    static Set<Role> rolesIn(String text) {
        Set<Role> roles = Term.rolesOf(Vocabulary.termsIn(CharacterFolding.plain(text)));
        roles.remove(Role.COMMON);
        if (roles.contains(Role.WITHOUT) && roles.remove(Role.PASSWORD)) {
            roles.add(Role.LOGIN);
        }
        return roles;
    }

    static boolean asks(Set<Role> roles) {
        return !Collections.disjoint(roles, ASKING);
    }

    String url() {
        return mentions.get(0).url();
    }

    String label() {
        return mentions.stream()
                .map(Mention::label)
                .filter(label -> !label.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** Whether its URL or its label names an action. */
    boolean asks() {
        return asks(inUrl) || asks(inLabel);
    }

    boolean hasSecret() {
        return shape.secretLength() > 0 || shape.namesSecret();
    }

    /** Logos, footers and the links for someone who did not ask for the mail never win. */
    boolean isRuledOut() {
        boolean logo = isOnly(Look.PICTURE) && !asks();
        Set<Role> named = label().isEmpty() ? introduction() : inLabel;
        return url().startsWith("mailto:")
                || logo
                || inUrl.contains(Role.UNSUBSCRIBE)
                || inLabel.contains(Role.UNSUBSCRIBE)
                || inLabel.contains(Role.DISOWN)
                || (isAside(named) && !asks(named) && !asks(inUrl))
                || (isAside(inUrl) && !asks())
                || isDisowned();
    }

    Clues clues() {
        Mention first = mentions.get(0);
        Set<Role> inLead = rolesIn(first.lead());
        return new Clues()
                .addRoles("URL", inUrl)
                .addRoles("label", inLabel)
                .addRoles(first.isIntroduced() ? "its lead" : "the sentence above", inLead)
                .addRoles("the rest of its sentence", rolesIn(first.rest()))
                .addIf(asks(inUrl), "URL asks")
                .addIf(asks(inUrl) && hasSecret(), "URL asks and has a secret")
                .addIf(asks(inLabel), "label asks")
                .addIf(asks(inLead), "the words before ask")
                .addIf(hasSecret(), "has a secret")
                .addIf(shape.secretLength() >= SURE_SECRET, "has a secret of 8 characters")
                .addIf(shape.secretLength() >= LONG_SECRET, "has a secret of 16 characters")
                .addIf(shape.namesSecret(), "names its secret")
                .addIf(shape.words().isBlank(), "is a home page")
                .addIf(
                        first.lead().length() < BARE_LEAD && !asks(inLead) && !asks(inLabel) && !asks(inUrl),
                        "nothing near it asks")
                .addIf(label().isEmpty(), "is bare")
                .addIf(first.lead().stripTrailing().endsWith(":"), "follows a colon")
                .addIf(mentions.stream().anyMatch(mention -> mention.look() == Look.BUTTON), "is a button")
                .addIf(isOnly(Look.PICTURE), "is a picture")
                .addIf(mentions.size() > 1, "is repeated");
    }

    /** The roles of the words that lead up to it. In plain text, "Unsubscribe:" is the label of the URL after it. */
    private Set<Role> introduction() {
        Mention first = mentions.get(0);
        return first.isIntroduced() ? rolesIn(first.lead()) : Set.of();
    }

    /** "If this wasn't you, reset your password: …" */
    private boolean isDisowned() {
        Set<Role> before = introduction();
        return before.contains(Role.DISOWN)
                && !before.contains(Role.IGNORE)
                && mentions.get(0).look() != Look.BUTTON;
    }

    private boolean isOnly(Look look) {
        return mentions.stream().allMatch(mention -> mention.look() == look);
    }

    private static boolean isAside(Set<Role> roles) {
        return roles.contains(Role.REFUSE)
                || roles.contains(Role.FOOTER)
                || (roles.contains(Role.DISOWN) && !roles.contains(Role.IGNORE));
    }
}
