package io.mailyard.address;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "agent@x.test",
                " AGENT@X.Test ",
                "\u00a0agent@x.test.\r\n",
                "<agent@x.test>",
                "Agent, The <agent@x.test>",
                "\"agent\"@x.test",
                "agent+@x.test"
            })
    void spellingsOfOneAddressAreEqual(String text) {
        assertThat(Address.parse(text)).isEqualTo(new Address("agent", "", new DomainName("x.test")));
    }

    @Test
    void theTagKeepsItsCaseAndItsOwnPlusSigns() {
        Address address = Address.parse("AGENT+Shop+1@x.test");

        assertThat(address.base()).isEqualTo("agent@x.test");
        assertThat(address.tag()).isEqualTo("Shop+1");
    }

    @Test
    void aLeadingPlusIsNoTag() {
        assertThat(Address.parse("+15550100@x.test").base()).isEqualTo("+15550100@x.test");
    }

    @ParameterizedTest
    @CsvSource({
        "a@bücher.test, a@xn--bcher-kva.test",
        "a@BÜCHER.test, a@xn--bcher-kva.test",
        "a@XN--BCHER-KVA.test, a@xn--bcher-kva.test",
        "a@faß.test, a@xn--fa-hia.test",
        "JO\u0308RG@x.test, jörg@x.test"
    })
    void internationalFormsAreNormalised(String text, String base) {
        assertThat(Address.parse(text).base()).isEqualTo(base);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "agent | no @",
                "@x.test | nothing before",
                "a@ | domain is empty",
                "a b@x.test | a space",
                "a@b@x.test | one of",
                "a@x..test | joined by dots",
                "a@-x.test | inner hyphens",
                "a@[127.0.0.1] | joined by dots"
            })
    void aBadAddressNamesItsFault(String text, String fault) {
        assertThatThrownBy(() -> Address.parse(text))
                .isInstanceOf(AddressException.class)
                .hasMessageContaining(fault);
    }

    @Test
    void aLineBreakCannotHideInAQuotedLocalPart() {
        assertThatThrownBy(() -> Address.parse("\"a\r\nBcc\"@x.test")).isInstanceOf(AddressException.class);
    }

    @Test
    void aSubdomainIsWithinItsParentButALookalikeIsNot() {
        DomainName parent = DomainName.parse("x.test");

        assertThat(DomainName.parse("a.x.test").isWithin(parent)).isTrue();
        assertThat(DomainName.parse("ax.test").isWithin(parent)).isFalse();
    }
}
