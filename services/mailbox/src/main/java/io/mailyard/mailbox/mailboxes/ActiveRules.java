package io.mailyard.mailbox.mailboxes;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.mailbox.store.Owner;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;

/** The active rules that could match some addresses, of some inboxes and of their workspaces and accounts. */
public record ActiveRules(Map<Key, Boolean> allows) {
    /** In place of a target, it marks that the holder has an exclusive rule of that kind. */
    private static final String EXCLUSIVE = "";

    record Key(UUID holder, RuleKind kind, String target) {}

    /** A rule that matches an address. Its level is the mailbox, the workspace or the account. */
    public record Match(String level, String target, boolean allows) {
        /** It stands for a level that has an exclusive rule, and so blocks whom it does not allow. */
        public boolean isExclusion() {
            return target.equals(EXCLUSIVE);
        }
    }

    /** Their cost does not grow with the number of rules. */
    public static Uni<ActiveRules> load(SqlExecutor database, Collection<Owner> inboxes, Collection<String> addresses) {
        Object holders = Sql.uuids(inboxes.stream()
                .flatMap(inbox -> levelsOf(inbox).keySet().stream())
                .distinct()
                .toList());
        Object targets = Sql.texts(addresses.stream()
                .flatMap(address -> SenderFilter.targetsOf(address).stream())
                .distinct()
                .toList());
        return Sql.of("""
                select holder_id, outgoing, replies, target, allows from mailbox.rules
                where holder_id = any(?::uuid[]) and target = any(?::text[]) and not paused
                union all
                select id, sent, answer, '', true
                from unnest(?::uuid[]) as id, (values (false, false), (true, false), (false, true)) as kinds (sent, answer),
                     lateral (select from mailbox.rules where exclusive and not paused
                              and (holder_id, outgoing, replies) = (id.id, sent, answer) limit 1) one""", holders, targets, holders)
                .list(
                        database,
                        row -> Map.entry(
                                new Key(
                                        row.getUUID(0),
                                        RuleKind.of(row.getBoolean(1), row.getBoolean(2)),
                                        row.getString(3)),
                                row.getBoolean(4)))
                .map(rules -> new ActiveRules(
                        rules.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue))));
    }

    /** The strongest first: by level, the narrowest first, and then in the order of the kinds. Only the first kind can be exclusive. */
    public List<Match> matching(Owner inbox, List<RuleKind> kinds, String address) {
        List<Match> matches = new ArrayList<>();
        if (allows.isEmpty()) {
            return matches;
        }
        List<String> targets = SenderFilter.targetsOf(address);
        levelsOf(inbox).forEach((holder, level) -> {
            for (RuleKind kind : kinds) {
                for (String target : targets) {
                    Optional.ofNullable(allows.get(new Key(holder, kind, target)))
                            .ifPresent(allowing -> matches.add(new Match(level, target, allowing)));
                }
            }
            if (allows.containsKey(new Key(holder, kinds.get(0), EXCLUSIVE))) {
                matches.add(new Match(level, EXCLUSIVE, false));
            }
        });
        return matches;
    }

    /** Whether any mail is treated differently for being a reply. */
    public boolean tellsRepliesApart() {
        return allows.keySet().stream()
                .anyMatch(key -> key.kind() == RuleKind.REPLY
                        || (key.kind() == RuleKind.INCOMING && key.target().equals(EXCLUSIVE)));
    }

    private static Map<UUID, String> levelsOf(Owner inbox) {
        Map<UUID, String> levels = new LinkedHashMap<>();
        Optional.ofNullable(inbox.mailboxId()).ifPresent(id -> levels.put(id, "mailbox"));
        Optional.ofNullable(inbox.workspaceId()).ifPresent(id -> levels.put(id, "workspace"));
        Optional.ofNullable(inbox.accountId()).ifPresent(id -> levels.put(id, "account"));
        return levels;
    }
}
