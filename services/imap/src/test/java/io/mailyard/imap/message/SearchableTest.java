package io.mailyard.imap.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SearchableTest {
    @Test
    void matchesDecodedTextInAnyCase() throws IOException {
        Searchable mail = Searchable.read(Fetched.source("""
                Subject: =?utf-8?q?Caf=C3=A9?= menu
                Content-Type: text/html; charset=latin1
                Content-Transfer-Encoding: quoted-printable

                <p>Cr=E8me br=FB=
                l=E9e</p>"""));
        assertThat(mail.headerContains("SUBJECT", "CAFÉ M")).isTrue();
        assertThat(mail.headerContains("Subject", "")).isTrue();
        assertThat(mail.headerContains("Cc", "")).isFalse();
        assertThat(mail.bodyContains("CRÈME BRÛLÉE")).isTrue();
        assertThat(mail.bodyContains("menu")).isFalse();
        assertThat(mail.textContains("menu")).isTrue();
        assertThat(mail.textContains("crème")).isTrue();
        assertThat(mail.textContains("tea")).isFalse();
    }

    @Test
    void theSentDateIsTheDayAsWritten() throws IOException {
        assertThat(sent("Mon, 1 Mar 2024 23:59:00 -1100")).contains(LocalDate.of(2024, 3, 1));
        assertThat(sent("07-SEP-99 1:00 EST")).contains(LocalDate.of(1999, 9, 7));
        assertThat(sent("7 June 05")).contains(LocalDate.of(2005, 6, 7));
        assertThat(sent("30 Feb 2024 10:00 +0000")).isEmpty();
        assertThat(sent("yesterday")).isEmpty();
    }

    private static Optional<LocalDate> sent(String date) throws IOException {
        return Searchable.read(Fetched.source("Date: " + date + "\n\n")).sentDate();
    }
}
