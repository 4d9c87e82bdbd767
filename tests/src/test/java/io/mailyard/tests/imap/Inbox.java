package io.mailyard.tests.imap;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A fresh mailbox, with what a mail client is given for it. */
record Inbox(Mailyard mailyard, Api api, String address, String password, int port) {
    static Inbox in(Mailyard mailyard) {
        return in(mailyard, "unlimited");
    }

    static Inbox in(Mailyard mailyard, String plan) {
        Api api = mailyard.account(plan).session();
        JsonPath made = api.make("/v1/inboxes", Map.of("username", Mails.name()));
        return new Inbox(mailyard, api, made.get("imap.username"), made.get("imap.password"), made.get("imap.port"));
    }

    /** Sends them to the empty mailbox, and gives their ids once they are stored. */
    List<String> fill(String... mails) {
        for (String mail : mails) {
            mailyard.send(address, mail);
        }
        return ids(mails.length);
    }

    List<String> fill(int count) {
        return fill(IntStream.rangeClosed(1, count)
                .mapToObj(number -> Mails.titled("Mail " + number))
                .toArray(String[]::new));
    }

    List<String> ids(int count) {
        return api.follow(address, count).stream()
                .map(email -> (String) email.get("id"))
                .toList();
    }

    byte[] raw(String id) {
        return api.download("/v1/email/" + id + "/raw");
    }

    Imap connect(String client) throws IOException {
        return new Imap(mailyard.state().required("imap").asInt(), client);
    }

    String login() {
        return "LOGIN " + address + " " + password;
    }

    /** Logged in, with INBOX selected. */
    Imap open() throws IOException {
        Imap imap = connect("127.0.0.1");
        imap.ok(login());
        imap.ok("SELECT INBOX");
        return imap;
    }
}
