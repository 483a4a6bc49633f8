package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Text files in older encodings, and with stray control characters. */
class TextInputTest {
    @TempDir
    Path folder;

    private Path file(String name, String text, String encoding) throws IOException {
        return Files.write(folder.resolve(name), text.getBytes(Charset.forName(encoding)));
    }

    private Path printing(String text, String encoding) throws IOException {
        return file(
                "print.asm",
                ".data\ntext: .asciiz \"" + text + "\"\n.text\nla $a0, text\nli $v0, 4\nsyscall\n",
                encoding);
    }

    @ParameterizedTest
    @CsvSource({"número del año, windows-1252", "“Größe” – 5 €, windows-1252", "请输入数字, GBK"})
    void aGuessedEncodingIsNamedWithTheOption(String text, String encoding) throws IOException {
        Child.Result run =
                Pentad.run("run", printing(text, encoding), "--board", "mars").expectExit(0);

        assertThat(run.out()).isEqualTo(text);
        assertThat(run.err())
                .containsOnlyOnce("print.asm:2: the file is not UTF-8, and is read as " + encoding)
                .contains("--encoding");
    }

    /** In Big5 and Shift_JIS, the last character ends with the byte of a backslash. */
    @ParameterizedTest
    @CsvSource({"成功, Big5", "結果の表, Shift_JIS", "합계, EUC-KR", "Сумма, windows-1251", "número, latin1"})
    void aNamedEncodingIsTakenWithNoRemark(String text, String encoding) throws IOException {
        Child.Result run = Pentad.run("run", printing(text, encoding), "--board", "mars", "--encoding", encoding)
                .expectExit(0);

        assertThat(run.out()).isEqualTo(text);
        assertThat(run.err()).doesNotContain("encoding");
    }

    @Test
    void aWrongEncodingIsPointedOut() throws IOException {
        assertThat(Pentad.run("asm", printing("año", "UTF-8"), "--encoding", "cp1252")
                        .expectExit(0)
                        .err())
                .contains("print.asm:2: the file looks like UTF-8");
        assertThat(Pentad.run("asm", printing("año", "cp1252"), "--encoding", "utf8")
                        .expectExit(0)
                        .err())
                .contains("print.asm:2: a character is not valid UTF-8");
        assertThat(Pentad.run("asm", printing("año", "cp1252"), "--encoding", "spanish")
                        .expectExit(2)
                        .err())
                .contains("'spanish' is no encoding");
    }

    @Test
    void anErrorThatTheGuessMayHaveCausedNamesIt() throws IOException {
        assertThat(Pentad.run("asm", file("a.asm", "li $t0, “a”", "cp1252"))
                        .expectExit(2)
                        .err())
                .contains("U+201C", "is read as windows-1252");
    }

    @Test
    void eachFileHasItsOwnEncodingAndCommentsGetNoRemark() throws IOException {
        printing("año", "cp1252");
        Child.Result run = Pentad.run(
                        "run", file("main.asm", "# 主程序\n.include \"print.asm\"", "GBK"), "--board", "mars")
                .expectExit(0);

        assertThat(run.out()).isEqualTo("año");
        assertThat(run.err()).contains("print.asm:2: the file is not UTF-8").doesNotContain("GBK");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.asm | # Adds them up~/li $t0, 1/li $t1, 2/ | 0 | a.asm:1:15: expected text, found a NUL byte (0x00); delete it
            a.txt | # Adds them up~/li $t0, 1/li $t1, 2/ | 0 | a.txt:1:15: expected text, found a NUL byte
            a.s   | nop/~~li $t0, 1                      | 0 | a.s:2:1: expected text, found a NUL byte (0x00), and 1 more after it
            a.asm | nop/nop/li $t0, 1~/                  | 8 | a.asm:3:10: expected text, found the control character 0x08 (Ctrl-H)
            a.hex | 34011234/34020005/34030006/34040007/~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~ | 0 | a.hex:5:1: expected text, found a NUL
            """)
    void aControlCharacterIsNamed(String name, String text, int control, String message) throws IOException {
        Path file = file(name, text.replace('/', '\n').replace('~', (char) control), "UTF-8");

        assertThat(Pentad.run("run", file, "--board", "mars").expectExit(2).err())
                .contains(message);
    }

    @Test
    void itIsNamedInAnIncludeAScriptAndAListToo() throws IOException {
        Path program = printing("ok", "UTF-8");
        file("n.inc", "# The number of rounds\n.eqv N 1\0\n", "UTF-8");

        assertThat(Pentad.run("asm", file("main.asm", ".include \"n.inc\"\nnop", "UTF-8"))
                        .expectExit(2)
                        .err())
                .contains("n.inc:2:9: expected text, found a NUL");
        assertThat(Pentad.run("run", program, "--script", file("keys", "send \3\nexpect ok\0", "UTF-8"))
                        .expectExit(2)
                        .err())
                .contains("keys:2:10: expected text, found a NUL");
        assertThat(Pentad.run("run", program, "--isa", file("list", "addu # \0\nlw\0", "UTF-8"))
                        .expectExit(2)
                        .err())
                .contains("list:2:3: expected text, found a NUL");
    }

    @Test
    void aDosEndOfFileMarkDoesNoHarm() throws IOException {
        Path source = file("a.asm", "li $a0, 7\r\nli $v0, 1\r\nsyscall\r\n\032", "UTF-8");

        assertThat(Pentad.run("run", source, "--board", "mars").expectExit(0).out())
                .isEqualTo("7");
    }

    /** The first word has the byte of a line end. */
    @ParameterizedTest
    @ValueSource(strings = {"code", "code.txt", "code.s"})
    void aRawBinaryStillRuns(String name) throws IOException {
        ByteBuffer code = ByteBuffer.allocate(12)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0x2404410a)
                .putInt(0x24020001)
                .putInt(0xc);

        assertThat(Pentad.run("run", Files.write(folder.resolve(name), code.array()), "--board", "mars")
                        .expectExit(0)
                        .out())
                .isEqualTo("16650");
    }

    @Test
    void aNulInVerilogIsNamedUnlessItIsInAComment() throws IOException {
        Needs.program("iverilog");
        file("mips.v", "// \0\nmodule mips(input clk, input reset);\n\0wire a;\nendmodule\n", "UTF-8");

        assertThat(Pentad.run("check", folder).expectExit(2).err()).contains("mips.v:3:1: expected text, found a NUL");
    }

    @Test
    void aScriptAndABoardFileAreReadInTheSameWay() throws IOException {
        Path program = file("a.asm", "\ufeff" + Files.readString(printing("número Сумма", "UTF-8")), "UTF-8");
        Path board = file("b.toml", "extends = \"mars\" # añadido\nname = \"pequeña\"", "cp1252");

        assertThat(Pentad.run(
                                "run",
                                program,
                                "--board",
                                board,
                                "--script",
                                file("keys", "# guión\nexpect número", "cp1252"))
                        .expectExit(0)
                        .err())
                .contains("keys:2: the file is not UTF-8", "b.toml:2: the file is not UTF-8", "board pequeña");
        assertThat(Pentad.run(
                                "run",
                                program,
                                "--script",
                                file("keys", "expect Сумма", "cp1251"),
                                "--encoding",
                                "cp1251")
                        .expectExit(0)
                        .err())
                .doesNotContain("encoding");
    }

    @Test
    void aListIsReadInTheNamedEncoding() throws IOException {
        Path list = file("list", "addu、ori、beq", "Shift_JIS");

        assertThat(Pentad.run("generate", "--seed", "1", "--isa", list, "--encoding", "Shift_JIS")
                        .expectExit(0)
                        .out())
                .contains("addu");
    }
}
