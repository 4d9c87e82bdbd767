package io.mailyard.senders.spf;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.senders.Corpora;
import io.mailyard.senders.Origin;
import io.mailyard.senders.Result;
import io.mailyard.senders.Zone;
import io.mailyard.senders.lookup.Lookups;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpfTest {
    @Test
    void everyTestOfTheRfc7208SuiteGivesAResultThatItAllows() throws Exception {
        List<String> misses = new ArrayList<>();
        int tests = 0;
        for (JsonNode scenario : new ObjectMapper().readTree(Corpora.read("spf-openspf/rfc7208-tests.json"))) {
            for (Map.Entry<String, JsonNode> entry : scenario.get("tests").properties()) {
                JsonNode test = entry.getValue();
                Origin origin = new Origin(
                        Zone.address(test.get("host").asText()),
                        test.get("helo").asText(),
                        test.get("mailfrom").asText());
                Result result =
                        Spf.check(origin, new Lookups(new SuiteZone(scenario.get("zonedata")), Duration.ofSeconds(30)));
                tests++;
                if (!test.get("result").toString().contains('"' + result.name().toLowerCase(Locale.ROOT) + '"')) {
                    misses.add(entry.getKey() + " gave " + result);
                }
            }
        }
        assertThat(misses).isEmpty();
        assertThat(tests).isEqualTo(203);
    }

    @ParameterizedTest
    @CsvSource({
        "%{L}.x.test, a%2bb~c.x.test",
        "%{l1r+}.%{o1}.x.test, a.test.x.test",
        "%{ir}.%{v}.%{d99999999999}, 1.2.0.192.in-addr.x.test",
        "%{s}, a+b~c@x.test",
        "%{p}.%{h}, unknown.helo.test"
    })
    void macrosMakeTheNameThatIsAskedFor(String domainSpec, String name) {
        Zone zone = new Zone().with("x.test", "v=spf1 exists:" + domainSpec);

        assertThat(zone.check("a+b~c@x.test", "").spf()).isEqualTo(Result.NEUTRAL);
        assertThat(zone.asked).endsWith(name);
    }

    @Test
    void aNameThatIsTooLongLosesLabelsFromTheLeft() {
        Zone zone = new Zone().with("x.test", "v=spf1 exists:" + "%{l}.".repeat(5_000) + "test");

        zone.check("ab@x.test", "");

        assertThat(zone.asked).endsWith("ab.".repeat(83) + "test");
    }

    @ParameterizedTest
    @CsvSource({"'', PASS", "a@bücher.test, SOFTFAIL", "root, NONE"})
    void theDomainIsTheSendersOrElseTheHeloName(String mailFrom, Result expected) {
        Zone zone = new Zone().with("helo.test", "v=spf1 +all").with("xn--bcher-kva.test", "v=spf1 ~all");

        assertThat(zone.check(mailFrom, "").spf()).isEqualTo(expected);
    }
}
