package io.mailyard.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.domains.LookUpDomainResponse;
import io.mailyard.proto.mail.DomainKind;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mailbox.LookUpAddressResponse;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.settings.Settings;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RouterTest {
    static final String OWNER = UUID.randomUUID().toString();

    String disposable = "temp.test";
    Plan plan = Plan.newBuilder().setArchiveBytes(100).build();
    long archived = 0;
    LookUpAddressResponse found = LookUpAddressResponse.getDefaultInstance();

    @Test
    void aDisposableAddressBelongsToNobodyAndKeepsItsTag() {
        assertThat(recipient("Any+Tag@TEMP.test"))
                .isEqualTo(Recipient.newBuilder()
                        .setAddress("any@temp.test")
                        .setTag("Tag")
                        .setDomainKind(DomainKind.DOMAIN_KIND_DISPOSABLE)
                        .setRetentionSeconds(3_600)
                        .build());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Postmaster@temp.test", "admin+x@temp.test", "abuse@mailyard.test"})
    void operatorNamesGoToTheOperatorAlone(String address) {
        assertThat(recipient(address).getAccountId()).isEqualTo(Operator.ACCOUNT_ID.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"a@elsewhere.test", "a@sub.temp.test", "postmaster@elsewhere.test", "a@pending.test"})
    void otherDomainsAreRefused(String address) {
        assertThat(route(address)).isEqualTo(Route.Refuse.FOREIGN_DOMAIN);
    }

    @Test
    void aStarCapturesOnlyDomainsThatNobodyEverRegistered() {
        disposable = "*";

        assertThat(recipient("a@elsewhere.test").getDomainKind()).isEqualTo(DomainKind.DOMAIN_KIND_DISPOSABLE);
        assertThat(route("a@mailyard.test")).isEqualTo(Route.Refuse.NO_SUCH_MAILBOX);
        assertThat(route("a@pending.test")).isEqualTo(Route.Refuse.FOREIGN_DOMAIN);
        assertThat(recipient("a@owned.test").getAccountId()).isEqualTo(OWNER);
    }

    @Test
    void aCustomDomainGivesEveryNameToItsOwnerForAWeek() {
        Recipient postmaster = recipient("postmaster@owned.test");

        assertThat(postmaster.getAccountId()).isEqualTo(OWNER);
        assertThat(postmaster.getRetentionSeconds()).isEqualTo(7 * 86_400);
    }

    @Test
    void aFullArchiveDefersOnlyMailThatWouldBeKeptOverADay() {
        archived = 100;
        assertThat(route("a@owned.test")).isEqualTo(Route.Refuse.ARCHIVE_FULL);

        plan = plan.toBuilder().setLongestRetentionSeconds(86_400).build();
        assertThat(recipient("a@owned.test").getRetentionSeconds()).isEqualTo(86_400);
    }

    @Test
    void aMailboxTakesMailUnderItsOwnAddressUntilItIsPausedOrDeleted() {
        var mailbox = MailboxInfo.newBuilder().setId("m").setAccountId(OWNER).setAddress("agent@owned.test");
        found = LookUpAddressResponse.newBuilder().setMailbox(mailbox).build();
        Recipient recipient = recipient("agent-1a2b+tag@mailyard.test");
        assertThat(List.of(recipient.getAddress(), recipient.getTag(), recipient.getMailboxId()))
                .containsExactly("agent@owned.test", "tag", "m");
        assertThat(recipient.hasRetentionSeconds()).isFalse();

        found = LookUpAddressResponse.newBuilder()
                .setMailbox(mailbox.setPaused(true))
                .build();
        assertThat(route("agent@owned.test")).isEqualTo(Route.Refuse.PAUSED);

        found = LookUpAddressResponse.newBuilder().setRetired(true).build();
        assertThat(route("agent@owned.test")).isEqualTo(Route.Refuse.NO_SUCH_MAILBOX);
    }

    @Test
    void aDeletedAccountsDomainTakesNoMail() {
        plan = null;

        assertThat(route("a@owned.test")).isEqualTo(Route.Refuse.NO_SUCH_MAILBOX);
    }

    @Test
    void aDomainOfTwoKindsStopsTheStart() {
        disposable = "mailyard.test";

        assertThatThrownBy(() -> route("a@mailyard.test")).hasMessageContaining("MAILYARD_DOMAINS_SHARED");
    }

    private Recipient recipient(String address) {
        return ((Route.Deliver) route(address)).recipient();
    }

    private Route route(String address) {
        var domains = new ServedDomains(new Settings(Map.of("MAILYARD_DOMAINS_DISPOSABLE", disposable)));
        var retention = new Retention(Duration.ofHours(1), Duration.ofDays(7));
        return new Router(domains, retention, new Known())
                .route(Address.parse(address))
                .await()
                .indefinitely();
    }

    private final class Known implements Directory {
        @Override
        public Uni<LookUpDomainResponse> domain(DomainName name) {
            return Uni.createFrom()
                    .item(LookUpDomainResponse.newBuilder()
                            .setAccountId(name.ascii().equals("owned.test") ? OWNER : "")
                            .setEverRegistered(
                                    Set.of("owned.test", "pending.test").contains(name.ascii()))
                            .build());
        }

        @Override
        public Uni<LookUpAddressResponse> address(String address, String domainOwnerId) {
            return Uni.createFrom().item(found);
        }

        @Override
        public Uni<Optional<Plan>> plan(String accountId) {
            return Uni.createFrom().item(Optional.ofNullable(plan));
        }

        @Override
        public Uni<Long> archiveUse(String accountId) {
            return Uni.createFrom().item(archived);
        }
    }
}
