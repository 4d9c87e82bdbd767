package io.mailyard.mime;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mime.codes.Codes;
import io.mailyard.mime.links.ActionLinks;
import io.mailyard.mime.links.Links;
import io.mailyard.mime.reply.ReplyText;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScalingTest {
    private static final int SMALL = 80_000;

    /** A quadratic step would allocate sixteen times as much. */
    @ParameterizedTest
    @EnumSource
    void fourTimesTheMailAllocatesAtMostSixTimesTheMemory(Shape shape) {
        // The first reading also loads classes and tables.
        allocated(shape, SMALL);

        assertThat(allocated(shape, 4 * SMALL)).isLessThan(6 * allocated(shape, SMALL));
    }

    private static long allocated(Shape shape, int size) {
        byte[] raw = shape.mail(size);
        return Cost.of(() -> {
                    ParsedMail mail = Mails.parse(raw);
                    assertThat(mail.parseError()).isEmpty();
                    assertThat(ReplyText.of(mail.text(), mail.html())).isNotEmpty();
                    boolean hasCode = !Codes.find(mail.subject(), mail.text(), mail.html())
                            .isEmpty();
                    assertThat(hasCode).isEqualTo(shape == Shape.CODES);
                    assertThat(ActionLinks.choose(mail.subject(), Links.in(mail.text(), mail.html()), hasCode)
                                    .isPresent())
                            .isEqualTo(shape == Shape.ACTION_LINKS);
                })
                .allocatedBytes();
    }
}
