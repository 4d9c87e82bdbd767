package io.mailyard.tests.upgrade;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Mailyard;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowingConsumer;

/** One object of facts.json, with the installation that it describes. Its {@code token} reads what it names. */
record DataSetFacts(Mailyard mailyard, ObjectNode json) {
    /** Made if it is missing. */
    DataSetFacts section(String name) {
        return new DataSetFacts(mailyard, json.withObjectProperty(name));
    }

    /** A set has sections only for what its release could store. */
    void ifPresent(String name, ThrowingConsumer<DataSetFacts> check) {
        if (json.has(name)) {
            check.accept(section(name));
        }
    }

    List<DataSetFacts> sections() {
        return json.valueStream()
                .filter(JsonNode::isObject)
                .map(section -> new DataSetFacts(mailyard, (ObjectNode) section))
                .toList();
    }

    DataSetFacts put(String name, String value) {
        json.put(name, value);
        return this;
    }

    String text(String name) {
        return json.required(name).asText();
    }

    Api api() {
        return mailyard.as(text("token"));
    }

    MailClient mail() {
        return new MailClient(mailyard, api());
    }

    /** Gives this section a new account without limits, which {@link #api} then acts for. */
    Account newAccount() {
        Account account = mailyard.account("unlimited");
        put("account", account.id()).put("token", account.newUserToken().token());
        return account;
    }

    /** Makes a mailbox on the shared domain, and gives its address. */
    String newMailbox(String name) {
        return api().make("/v1/me/mailboxes", Map.of("local_part", name)).get("address");
    }

    /** Has {@link RecordedAnswers} record the JSON at these paths. */
    void keepAnswers(String... paths) {
        Arrays.stream(paths).forEach(json.withObjectProperty("answers")::putNull);
    }

    /** Has {@link RecordedAnswers} record the digest of the bytes at this path. */
    void keepDownload(String path) {
        json.withObjectProperty("downloads").putNull(path);
    }

    /** Keeps every email of a list: its JSON, its raw bytes and its attachments. */
    void keepEmails(String list) {
        keepAnswers(list);
        for (JsonNode summary : api().read(list).required("emails")) {
            String path = "/v1/email/" + summary.get("id").asText();
            keepAnswers(path);
            keepDownload(path + "/raw");
            api().read(path)
                    .get("attachments")
                    .forEach(file -> keepDownload(path + "/attachments/" + file.get("index")));
        }
    }

    /** Runs a statement on the installation's database, and gives the first column. */
    List<String> sql(String statement, Object... values) {
        return mailyard.servers().postgres().run(statement, values);
    }
}
