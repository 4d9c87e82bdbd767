package io.mailyard.mime.reply;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplyTextTest {
    private static final String ANN_WROTE = "On Mon, 2 Mar 2026 at 10:00, Ann <ann@x.test> wrote:\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                ANN_WROTE,
                "On Mon, 2 Mar 2026 at 10:00, Ann <\nann@x.test> wrote:\n",
                "On 3/2/26 10:00\u202fAM, Ann wrote:\n",
                "Am 02.03.26 um 10:00 schrieb Ann:\n",
                "El lun, 2 mar 2026 a las 10:00, Ann (<ann@x.test>)\nescribió:\n",
                "2026年3月2日(月) 10:00 Ann <ann@x.test>:\n",
                "Ann <ann@x.test> 于2026年3月2日周一 10:00写道：\n",
                "2026년 3월 2일 (월) 오전 10:00, Ann <ann@x.test>님이 작성:\n",
                "सोम, 2 मार्च 2026 को 10:00 am बजे Ann <ann@x.test> ने लिखा:\n",
                "\u202bفي الاثنين، 2 مارس 2026 في 10:00 ص، كتب Ann <ann@x.test>:\u202c\n",
                "-----Original Message-----\n",
                "________\nFrom: Ann\nSent: Monday\nTo: Bo\nSubject: Lunch\n\n",
                "*Von:* Ann\n*Gesendet:* Montag\n*Betreff:* Essen\n\n",
                "发件人：Ann\n发送时间：2026年3月2日\n主题：午饭\n\n"
            })
    void historyIsDroppedWithOrWithoutQuoteMarks(String opening) {
        assertThat(reply("Yes, 2 March 2026 at 12:30\n" + opening + "> Lunch?"))
                .isEqualTo("Yes, 2 March 2026 at 12:30");
        assertThat(reply("Yes.\n\n" + opening + "Lunch?")).isEqualTo("Yes.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "От: Анна <ann@x.test>\nОтправлено: 2 марта 2026 г. 10:00\nКому: Борис <bo@x.test>\nТема: Обед",
                "От: Анна\n\nОтправлено: понедельник, 2 марта 2026 г. 10:00\n\nКому: Борис\n\nТема: Обед",
                "*От:* Анна [mailto:ann@x.test]\n*Отправлено:* 2 марта 2026 г. 10:00\n*Кому:* Борис\n*Копия:* Вера\n*Тема:* Обед",
                "Від: Анна <ann@x.test>\nНадіслано: 2 березня 2026 р. 10:00\nКому: Борис\nТема: Обід",
                "Από: Άννα <ann@x.test>\nΣτάλθηκε: Δευτέρα, 2 Μαρτίου 2026 10:00\nΠρος: Νίκος\nΘέμα: Γεύμα",
                "Kimden: Ayşe <ann@x.test>\nGönderildi: 2 Mart 2026 Pazartesi 10:00\nKime: Can\nKonu: Yemek"
            })
    void aBlockOfHeaderFieldsOpensTheHistoryInAnyScript(String fields) {
        assertThat(reply("Да.\n\n" + fields + "\n\nКогда встретимся?\n")).isEqualTo("Да.");
    }

    @Test
    void answersBetweenAndBelowQuotesAreKept() {
        assertThat(reply("Hi,\n" + ANN_WROTE + "> Lunch?\nyes\n> Where?\n>> Earlier\n\nAt Mo's.\n\n-- \nBo"))
                .isEqualTo("Hi,\n\nyes\n\nAt Mo's.");
    }

    @Test
    void aMailThatOnlyQuotesSaysNothing() {
        assertThat(reply(ANN_WROTE + "> Lunch?")).isEmpty();
        assertThat(reply("____\nFrom: Ann\nSent: Monday\nSubject: Lunch\n\nLunch?"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-- \nBo\nAcme",
                "--\nBo",
                "Sent from my iPhone",
                "Get Outlook for Android<https://x.test/app>",
                "Von meinem iPad gesendet",
                "iPhoneから送信",
                "______\nlunch mailing list\nlunch@x.test"
            })
    void whatSoftwareAppendsIsDropped(String signature) {
        assertThat(reply("Yes.\n\n" + signature)).isEqualTo("Yes.");
    }

    @Test
    void wordsTypedBelowATaglineAreKept() {
        assertThat(reply("Sent from my iPhone\n\nYes.\n\n" + ANN_WROTE + "> Lunch?"))
                .isEqualTo("Yes.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "Your trip\nFrom: Oslo\nTo: Rome\nDate: 2 March 2026\n\nSeat 4A",
                "From: ann@x.test\nPhone: 555\nSubject: Quote\n\nSent with the contact form",
                "Hello\nOn 2 March 2026 at 10:00 we will do this:\nrestart",
                "In 2019 she wrote:\nall is well",
                "Your code:\n--\n123456\n--\nBye",
                "Your parcel\n\nSent from our Leeds depot\nIt arrives on Monday",
                "Yes.\n\n-- \nBo\n\nPS: bring cash",
                "Run\n```\n> npm test\n\n--\n```",
                "Regards,\nBo",
                "See this.\n\n---------- Forwarded message ---------\nFrom: Ann\nDate: Monday\nSubject: Code\n\n4711",
                "Begin forwarded message:\n\n> From: Ann\n> 4711"
            })
    void whatOnlyResemblesHistoryOrASignatureIsKept(String text) {
        assertThat(reply(text)).isEqualTo(text);
    }

    @Test
    void aLongChainOfQuotesIsDroppedWhole() {
        assertThat(reply("Yes.\n" + ("> " + ANN_WROTE + ">> Lunch?\n").repeat(20_000) + "\nBye"))
                .isEqualTo("Yes.\n\nBye");
    }

    @Test
    void aTextBeyondTheBoundLosesNothing() {
        String text = "a\n".repeat(10_050) + "end";

        assertThat(reply(text)).isEqualTo(text);
    }

    private static String reply(String text) {
        return ReplyText.of(text, "");
    }
}
