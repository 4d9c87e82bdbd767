package io.mailyard.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.address.Address;
import io.mailyard.platform.settings.Settings;
import io.mailyard.proto.mail.DomainKind;
import io.mailyard.proto.mail.Recipient;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RouterTest {
    @Test
    void aDisposableAddressBelongsToNobodyAndKeepsItsTag() {
        assertThat(recipient("temp.test", "Any+Tag@TEMP.test"))
                .isEqualTo(Recipient.newBuilder()
                        .setAddress("any@temp.test")
                        .setTag("Tag")
                        .setDomainKind(DomainKind.DOMAIN_KIND_DISPOSABLE)
                        .build());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Postmaster@temp.test", "admin+x@temp.test", "abuse@mailyard.test"})
    void operatorNamesGoToTheOperatorAlone(String address) {
        assertThat(recipient("temp.test", address).getAccountId()).isEqualTo(Operator.ACCOUNT_ID.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"a@elsewhere.test", "a@sub.temp.test", "postmaster@elsewhere.test"})
    void otherDomainsAreRefused(String address) {
        assertThat(route("temp.test", address)).isEqualTo(Route.Refuse.FOREIGN_DOMAIN);
    }

    @Test
    void aStarCapturesEveryDomainButTheSharedOnes() {
        assertThat(recipient("*", "a@elsewhere.test").getDomainKind()).isEqualTo(DomainKind.DOMAIN_KIND_DISPOSABLE);
        assertThat(route("*", "a@mailyard.test")).isEqualTo(Route.Refuse.NO_SUCH_MAILBOX);
    }

    @Test
    void aDomainOfTwoKindsStopsTheStart() {
        assertThatThrownBy(() -> route("mailyard.test", "a@mailyard.test"))
                .hasMessageContaining("MAILYARD_DOMAINS_SHARED");
    }

    private static Recipient recipient(String disposable, String address) {
        return ((Route.Deliver) route(disposable, address)).recipient();
    }

    private static Route route(String disposable, String address) {
        var domains = new ServedDomains(new Settings(Map.of("MAILYARD_DOMAINS_DISPOSABLE", disposable)));
        return new Router(domains).route(Address.parse(address)).await().indefinitely();
    }
}
