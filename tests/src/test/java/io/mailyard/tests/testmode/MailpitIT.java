package io.mailyard.tests.testmode;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.JsonSocket;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plays the same mails and calls against a real Mailpit and against Mailyard. */
@ResourceLock(Installations.CAUGHT_MAIL)
class MailpitIT {
    static final String RED_DOT =
            "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP4z8DwHwAFAAH/VscvDQAAAABJRU5ErkJggg==";

    static final String PLAIN = """
            From: App <No-Reply@App.test>
            To: "Ann, A." <Ann+Signup@example.test>, bob@example.test
            Cc: c+x+y@example.test
            Reply-To: Help <help@app.test>
            Subject: =?utf-8?q?Gr=C3=BC=C3=9Fe?=
            X-Tags: Alpha, beta two, bad!tag
            x-long: one
             two
            Date: Tue, 1 Dec 2020 10:00:00 +0200
            Message-ID: <one@app.test>
            List-Unsubscribe: <mailto:u@app.test>, <https://127.0.0.1/u>
            List-Unsubscribe-Post: List-Unsubscribe=One-Click
            Content-Type: text/plain; charset=iso-8859-1
            Content-Transfer-Encoding: quoted-printable

            Gr=FC=DFe  there

            Your code is 123456.
            """;

    static final String RICH = """
            From: a@shop.test
            To: d@example.test
            Subject: With files
            MIME-Version: 1.0
            Content-Type: multipart/mixed; boundary=mixed

            --mixed
            Content-Type: multipart/related; boundary=related

            --related
            Content-Type: multipart/alternative; boundary=either

            --either
            Content-Type: text/plain

            onlyplain
            http://127.0.0.1:1/a
            --either
            Content-Type: text/html

            <html><head><title>T</title></head><p>Hi <b>you</b> &amp; all</p><img src="cid:logo"><img src="http://127.0.0.1:1/a"></html>
            --either--
            --related
            Content-Type: image/png
            Content-ID: <logo>
            Content-Transfer-Encoding: base64

            DOT
            --related
            Content-Type: image/png; name=i.png
            Content-Disposition: inline
            Content-ID: <i>
            Content-Transfer-Encoding: base64

            DOT
            --related--
            --mixed
            Content-Type: text/csv; charset=utf-8
            Content-Disposition: attachment; filename*=utf-8''%C3%BCber.csv

            a,b
            --mixed--
            """.replace("DOT", RED_DOT);

    static final String CALLS = """
            GET /api/v1/messages
            GET /api/v1/messages?start=1&limit=2
            GET /api/v1/messages?limit=0&start=3
            GET /api/v1/messages?before=2020-01-01
            GET /api/v1/message/#1/headers
            GET /api/v1/message/#1/raw
            GET /api/v1/message/#1
            GET /api/v1/message/#2
            GET /api/v1/message/latest
            GET /api/v1/message/latest?query=subject:long
            GET /api/v1/message/latest?query=nothing-has-this
            GET /api/v1/message/unknown
            GET /api/v1/message/#2/part/2
            GET /api/v1/message/#2/part/1.2
            GET /api/v1/message/#2/part/1.1.1
            GET /api/v1/message/#2/part/1.2/thumb
            GET /api/v1/message/#2/part/2/thumb
            GET /api/v1/message/#4/part/0
            GET /api/v1/message/#2/link-check
            GET /api/v1/message/#2/sa-check
            POST /api/v1/message/#2/release {'To': ['ann@example.test']}
            GET /view/#2.html
            GET /view/#1.html
            GET /view/#1.txt
            GET /view/unknown.txt
            POST /api/v1/send {'from': {'email': 'S@x.test', 'name': 'Sí'}, 'TO': [{'Email': 't+plus@x.test'}], 'Bcc': ['b@x.test'], \
            'Subject': 'By API', 'Text': 'a', 'HTML': '<p>b</p>', 'Tags': ['T1'], 'Attachments': [{'Content': 'aGk=', 'Filename': 'h.txt'}]}
            GET /api/v1/message/#5
            POST /api/v1/send {'From': {'Email': 's@x.test'}}
            POST /api/v1/send {'From': {'Email': 's@x.test'}, 'To': [{'Email': 't@x.test'}], 'Headers': {'Subject': 'x'}}
            GET /api/v1/search
            GET /api/v1/search?query=example&start=1&limit=1
            PUT /api/v1/messages {'Read': false}
            PUT /api/v1/messages {'read': true, 'ids': ['#1', 'unknown']}
            PUT /api/v1/messages {'Read': true, 'Search': 'has:inline'}
            PUT /api/v1/messages {'Read': true, 'IDs': ['#1'], 'Search': 'x'}
            GET /api/v1/tags
            PUT /api/v1/tags {'IDs': ['#2', '#3'], 'Tags': ['alpha', 'New  One', 'b!d']}
            PUT /api/v1/tags/Alpha {'Name': 'Gamma'}
            PUT /api/v1/tags/unknown {'Name': 'Other'}
            PUT /api/v1/tags/Gamma {'Name': '!!'}
            DELETE /api/v1/tags/BETA%20two
            DELETE /api/v1/tags/unknown
            GET /api/v1/messages
            GET /api/v1/info
            GET /api/v1/webui
            GET /livez
            GET /readyz
            GET /api/v1/chaos
            PUT /api/v1/chaos {'Sender': {'ErrorCode': 200, 'Probability': 1}}
            PUT /api/v1/chaos {'Sender': {'ErrorCode': 500, 'Probability': 101}}""";

    static final String SEARCHES = """
            über.csv|you|onlyplain|"hi you"|"grüße there"|hidden|bounce@|from:APP|from:"no-reply"|to:ann -cc:zz|to:"ann+signup"|!to:ann|to:
            cc:c+x|bcc:hidden|reply-to:help|addressed:hidden|subject:GRüßE|subject:"with files"|message-id:one@|tag:SIGNUP|tag:sign|tag:"new one"
            is:read|is:unread|-is:read|is:tagged|-is:tagged|is:other|has:attachment|has:inlines|-has:attachments|larger:5k|smaller:5kb
            after:2020/01/01|before:1/2/2020|-before:2020-01-02|example has:attachment""";

    final Mailyard mailyard = Installations.standalone();

    @Test
    void theAnswersAgree(@TempDir Path folder) throws IOException {
        try (var mailpit = Mailpit.start(folder)) {
            assertThat(play(mailyard.testPort(), mailyard.testSmtpPort()))
                    .containsExactlyElementsOf(play(mailpit.api(), mailpit.smtpPort()));
        }
    }

    @Test
    void theEventsAgree(@TempDir Path folder) throws IOException {
        try (var mailpit = Mailpit.start(folder)) {
            assertThat(listen(mailyard.testPort(), mailyard.testSmtpPort()))
                    .containsExactlyElementsOf(listen(mailpit.api(), mailpit.smtpPort()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mailpit-api", "mailhog"})
    void aClientFromNpmWorksUnchanged(String client) {
        var result = Programs.run(
                Programs.node("caught-mail.js", client, mailyard.testPort().url(), "" + mailyard.testSmtpPort()));

        assertThat(result.status()).as(result.output()).isZero();
    }

    private static List<String> play(Api api, int smtpPort) {
        var transcript = new Transcript(api, smtpPort);
        transcript.call("DELETE /api/v1/messages");
        transcript.smtp(
                "suite", "bounce@app.test", "Ann+Signup@example.test bob@example.test Hidden@example.test", PLAIN);
        transcript.smtp("", "", "d@example.test", RICH);
        transcript.smtp("", "a@x.test", "x@localhost", "Subject: Long\n\n" + "Many words.\n".repeat(600));
        transcript.smtp(
                "", "a@x.test", "x@y.test", "Subject: A file alone\nContent-Type: application/pdf; name=z.pdf\n\nzz\n");
        CALLS.lines().forEach(transcript::call);
        Stream.of(SEARCHES.split("[|\n]", -1)).forEach(transcript::search);
        try {
            for (String command : List.of("Sender", "Recipient", "Authentication")) {
                transcript.call("PUT /api/v1/chaos {'" + command + "': {'ErrorCode': 455, 'Probability': 100}}");
                transcript.smtp("suite", "a@x.test", "b@x.test", "Subject: Never\n\n");
            }
        } finally {
            transcript.call("PUT /api/v1/chaos {}");
        }
        // Mailpit hangs after a deletion that names a known and an unknown id together.
        for (String deletion : List.of(
                "messages {'IDs': ['#1']}",
                "messages {'IDs': ['unknown']}",
                "search",
                "search?query=has:inline",
                "messages")) {
            transcript.call("DELETE /api/v1/" + deletion);
            transcript.call("GET /api/v1/messages");
        }
        return transcript.lines;
    }

    private static List<String> listen(Api api, int smtpPort) {
        var transcript = new Transcript(api, smtpPort);
        transcript.call("DELETE /api/v1/messages");
        List<String> heard = new ArrayList<>();
        try (var socket = new JsonSocket(api.url() + "/api/events")) {
            BiConsumer<String, String> expect = (type, field) -> heard.add(transcript.comparable(
                    socket.first(event -> event.get("Type").asText().equals(type)
                                    && event.toString().contains(field))
                            .deepCopy()));
            transcript.smtp("suite", "bounce@app.test", "bob@example.test Hidden@example.test", PLAIN);
            expect.accept("new", "");
            expect.accept("stats", "\"Total\":1");
            transcript.call("PUT /api/v1/messages {'Read': true, 'IDs': ['#1']}");
            expect.accept("update", "Read");
            transcript.call("PUT /api/v1/tags {'IDs': ['#1'], 'Tags': ['only']}");
            expect.accept("update", "[\"only\"]");
            transcript.call("DELETE /api/v1/messages {'IDs': ['#1']}");
            expect.accept("delete", "");
            transcript.call("DELETE /api/v1/messages");
            expect.accept("truncate", "");
            heard.add("new: "
                    + socket.messages().stream()
                            .filter(event -> event.get("Type").asText().equals("new"))
                            .count());
        }
        return heard;
    }
}
