package org.pentad.util;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentad.run.setup.BundledLab;

class TextFilesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "número del año",
                "¿Qué?",
                "¡Él!",
                "ação",
                "OPERAÇÃO",
                "Größe",
                "Übung",
                "créé",
                "à l’école",
                "l'unità è",
                "“sí”",
                "don’t",
                "«\u00a0oui\u00a0»",
                "1º",
                "5 €",
                "25°C",
                "a\u00a0\u00a0b"
            })
    void westernTextIsToldFromOneWord(String text) {
        assertThat(TextFiles.decode(('"' + text + "\\n\"").getBytes(Charset.forName("windows-1252"))))
                .isEqualTo('"' + text + "\\n\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"请输入一个整数", "是", "和", "PC加4", "把a存到b", "n：", "斐波那契", "請輸入數字", "ALU是"})
    void gbkStaysRight(String text) {
        assertThat(TextFiles.decode(('"' + text + '"').getBytes(Charset.forName("GBK"))))
                .isEqualTo('"' + text + '"');
    }

    @Test
    void halfAChineseCharacterSpoilsOnlyItself() {
        byte[] bytes = "# 输入数字?\nnop".getBytes(Charset.forName("GBK"));
        bytes[10] = (byte) 0xca;

        assertThat(TextFiles.decode(bytes)).isEqualTo("# 输入数字\ufffd\nnop");
    }

    @Test
    void aByteOrderMarkGoesBeforeTheNamedEncoding() {
        assertThat(TextFiles.decode("\ufeffaño".getBytes(UTF_8), Charset.forName("Big5")))
                .isEqualTo(new DecodedText("año", UTF_8, DecodedText.Basis.KNOWN));
    }

    @Test
    void noCompiledCodeIsTakenForText() {
        byte[] code = new BundledLab(8).program().segments().get(0).bytes();
        byte[] banner = "A boot loader with a long banner.\n".repeat(50).getBytes(UTF_8);
        for (int at = 0; at < 20_000; at += 4 * 11) {
            byte[] codeThenText = ByteBuffer.allocate(16 + banner.length)
                    .put(code, at, 16)
                    .put(banner)
                    .array();
            assertThat(TextFiles.isText(codeThenText)).as("from byte %d", at).isFalse();
        }
    }

    @Test
    void packedDataIsNotTakenForText() {
        Random random = new Random(1);
        byte[] bytes = new byte[512];
        for (int i = 0; i < 200; i++) {
            random.nextBytes(bytes);
            assertThat(TextFiles.isText(bytes)).isFalse();
        }
    }
}
