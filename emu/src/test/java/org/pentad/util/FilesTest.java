package org.pentad.util;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16LE, false",
        "UTF-16BE, true",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "GBK, false"
    })
    void textIsTheSameInAnyEncoding(Charset charset, boolean marked) throws IOException {
        byte[] bytes = ((marked ? "\ufeff" : "") + "first line\r\n# 注释\rlast").getBytes(charset);
        assertThat(TextFiles.isText(bytes)).isTrue();
        assertThat(TextFiles.read(Files.write(folder.resolve("text"), bytes), null)
                        .text())
                .isEqualTo("first line\n# 注释\nlast");
        try (var reader = TextFiles.open(Files.newInputStream(folder.resolve("text")), null)) {
            assertThat(reader.lines()).containsExactly("first line", "# 注释", "last");
        }
    }

    @Test
    void aStrayByteSpoilsOnlyItself() {
        byte[] bytes = "请输入数字 ?".getBytes(UTF_8);
        bytes[bytes.length - 1] = (byte) 0xff;
        assertThat(TextFiles.decode(bytes)).startsWith("请输入数字 ");
    }

    @Test
    void aFileThatIsNotCommittedLeavesTheOldOne() throws IOException {
        Path file = Files.writeString(folder.resolve("result"), "old");
        try (AtomicFile atomic = new AtomicFile(file)) {
            atomic.stream().write(new byte[100_000]);
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("result");
    }

    @Test
    void aFileOverTheLimitIsRefused() throws IOException {
        Path file = Files.write(folder.resolve("large"), new byte[1025]);
        assertThatThrownBy(() -> InputFiles.read(file, 1024)).hasMessageEndingWith("larger than the limit of 1 KiB");
    }

    @ParameterizedTest
    @CsvSource({
        "50000000, 50000000",
        "50_000_000, 50000000",
        "50M, 50000000",
        "6.25MHz, 6250000",
        "2g, 2000000000",
        "1e6, 1000000",
        "0x10, 16"
    })
    void counts(String text, long value) {
        assertThat(Numbers.count(text)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0", "-1", "1.5", "5X", "9999999999999999999", "1e99"})
    void badCounts(String text) {
        assertThatThrownBy(() -> Numbers.count(text)).isInstanceOf(BadInputException.class);
    }

    @Test
    void sizesAreBinary() {
        assertThat(Numbers.bytes("32M")).isEqualTo(Numbers.bytes("32 MiB")).isEqualTo(32 << 20);
    }
}
