package io.mailyard.mime.reply;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What mail clients write in their users' languages. Every phrase, and every text asked about, is in lower case. */
final class ClientPhrases {
    static final ClientPhrases WROTE = new ClientPhrases("""
            wrote, writes, schrieb, a écrit, escribió, escreveu, ha scritto, schreef, geschreven, skrev, skreiv,
            kirjoitti, napisał, napisała, napisał(a), pisze, napsal, napsal(a), napísal, írta, a scris, yazdı, έγραψε,
            va escriure, написал, написала, написал(а), пишет, пише, написав, menulis, đã viết, 写道, 寫道, 書きました,
            のメール, 작성, เขียนว่า, ने लिखा, লিখেছেন, كتب, نوشت, כתב""");

    static final ClientPhrases FROM = new ClientPhrases("""
            from, von, de, da, van, fra, från, od, lähettäjä, feladó, de la, kimden, gönderen, από, от, от кого, від,
            dari, từ, 发件人, 寄件者, 寄件人, 差出人, 送信者, 보낸 사람, 보낸사람, จาก, प्रेषक, من, מאת, отправитель, відправник, ад, од,
            подател, nadawca, odesílatel, odosielateľ, šalje, pošiljatelj, nuo, no, saatja, frá, nga, remitent, daripada,
            mula kay, از, منجانب, 发信人, ผู้ส่ง, प्रेषिती, পাঠিয়েছেন, кімнен, ումից, გამომგზავნი, expéditeur, absender""");

    static final ClientPhrases DATE = new ClientPhrases("""
            date, sent, datum, gesendet, fecha, data, dato, envoyé, message du, enviado, enviada em, inviato, verzonden,
            sendt, skickat, lähetetty, wysłano, odesláno, tarih, дата, отправлено, надіслано, 日期, 发送时间, 送信日時, 날짜""");

    static final ClientPhrases SUBJECT = new ClientPhrases("""
            subject, betreff, objet, sujet, asunto, assunto, oggetto, onderwerp, emne, ämne, aihe, temat, předmět,
            predmet, tárgy, subiect, konu, θέμα, тема, subjek, perihal, chủ đề, 主题, 主旨, 主題, 件名, 제목, เรื่อง,
            विषय, الموضوع, נושא, относно, наслов, предмет, тэма, naslov, zadeva, tema, tēma, teema, efni, subjekti,
            assumpte, paksa, tiêu đề, موضوع, বিষয়, тақырып, թեմա, თემა, 标题""");

    static final ClientPhrases ORIGINAL = new ClientPhrases("""
            original message, reply message, ursprüngliche nachricht, original-nachricht, originalnachricht,
            message d'origine, message original, mensaje original, mensagem original, messaggio originale,
            oorspronkelijk bericht, oprindelig besked, oprindelig meddelelse, opprinnelig melding,
            ursprungligt meddelande, alkuperäinen viesti, oryginalna wiadomość, wiadomość oryginalna, původní zpráva,
            eredeti üzenet, orijinal mesaj, исходное сообщение, pesan asli, 原始邮件, 邮件原件, 原始郵件, 元のメッセージ,
            원본 메시지, الرسالة الأصلية""");

    static final ClientPhrases FORWARDED = new ClientPhrases("""
            forwarded message, begin forwarded message, weitergeleitete nachricht,
            anfang der weitergeleiteten nachricht, message transféré, début du message réexpédié, mensaje reenviado,
            inicio del mensaje reenviado, mensagem encaminhada, mensagem reencaminhada, messaggio inoltrato,
            inizio messaggio inoltrato, doorgestuurd bericht, vidarebefordrat meddelande, videresendt meddelelse,
            пересылаемое сообщение, пересланное сообщение, 转发的邮件, 转发邮件, 転送メッセージ, 전달된 메시지""");

    static final ClientPhrases SENT_WITH = new ClientPhrases("""
            sent from, sent with, sent via, get outlook, gesendet von, gesendet mit, von meinem, envoyé de,
            envoyé depuis, envoyé à partir de, obtenir outlook, télécharger outlook, enviado desde, enviado de,
            enviado do, obtener outlook, obter o outlook, inviato da, ottieni outlook, verstuurd vanaf,
            verzonden vanaf, sendt fra, skickat från, lähetetty, wysłane z, odesláno z, отправлено с, отправлено из,
            dikirim dari, 发自我的, 從我的, 获取 outlook, から送信, 에서 보냄""");

    static final ClientPhrases DEVICES = new ClientPhrases("""
            iphone, ipad, android, blackberry, galaxy, samsung, huawei, smartphone, mobile, outlook, yahoo mail,
            proton mail, mail for windows, typeapp, bluemail""");

    private final Set<String> phrases;
    private final Map<Character, List<String>> byLastLetter;

    private ClientPhrases(String list) {
        phrases = Arrays.stream(list.split(",", -1)).map(String::strip).collect(Collectors.toUnmodifiableSet());
        byLastLetter = phrases.stream().collect(Collectors.groupingBy(ClientPhrases::lastLetter));
    }

    boolean is(String text) {
        return phrases.contains(text);
    }

    boolean occursIn(String text) {
        return phrases.stream().anyMatch(text::contains);
    }

    boolean ends(String text) {
        List<String> alike = text.isEmpty() ? null : byLastLetter.get(lastLetter(text));
        return alike != null && alike.stream().anyMatch(text::endsWith);
    }

    /** Japanese and Korean put the verb last. */
    boolean framesLine(String text) {
        return phrases.stream().anyMatch(text::startsWith) || ends(text);
    }

    private static char lastLetter(String text) {
        return text.charAt(text.length() - 1);
    }
}
