package org.pentad.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page's server, with no browser. */
class ViewServerTest {
    private static final String GUEST = """
            mtc0 $0, $12
            lui $8, 0x4000
            wait: mfc0 $9, $13
            andi $9, $9, 0x4000
            beq $9, $0, wait
            lw $9, 0x1000($8)
            sb $9, 0x2005($8)
            mfc0 $9, $13
            andi $9, $9, 0x4000
            ori $9, $9, 1
            sw $9, 0($8)
            j wait
            """;

    @TempDir
    Path scratch;

    @Test
    void onlyThePageIsAnswered() throws IOException {
        try (Child pentad = LivePage.start("lab1")) {
            URI page = URI.create(LivePage.addressOf(pentad));
            String host = "Host: " + page.getAuthority();
            assertThat(page.getHost()).isEqualTo("127.0.0.1");
            assertThat(ask(page, "GET " + page.getPath(), host, ""))
                    .startsWith("HTTP/1.1 200")
                    .containsIgnoringCase("content-security-policy: default-src 'none'");
            assertThat(ask(page, "GET /", host, "")).startsWith("HTTP/1.1 403");
            assertThat(ask(page, "GET " + page.getPath(), "Host: other.example", ""))
                    .startsWith("HTTP/1.1 403");
            assertThat(ask(
                            page,
                            "POST " + page.getPath() + "do",
                            host + "\r\nOrigin: http://other.example",
                            "{\"do\":\"quit\"}"))
                    .startsWith("HTTP/1.1 403");
            assertThat(ask(page, "GET " + page.getPath() + "../report/compare/page.css", host, ""))
                    .startsWith("HTTP/1.1 404");
            assertThat(act(page, "[".repeat(100_000))).startsWith("HTTP/1.1 400");
            assertThat(act(page, " ".repeat((1 << 20) + 1))).startsWith("HTTP/1.1 413");
            act(page, "{\"do\":\"quit\"}");
            pentad.finish().expectExit(0);
        }
    }

    @Test
    void lookingAndAClientThatHangsChangeNoCycle() throws IOException {
        String expected = Pentad.run("run", "lab5", "--dcache", "1K", "--stats=json")
                .expectExit(0)
                .lastErrorLine();
        try (Child pentad = LivePage.start("lab5", "--dcache", "1K", "--stats=json")) {
            URI page = URI.create(LivePage.addressOf(pentad));
            try (Socket hanging = new Socket(page.getHost(), page.getPort())) {
                hanging.getOutputStream().write(("GET " + page.getPath()).getBytes(UTF_8));
                for (String line : List.of("goto 50000", "reverse-cycle", "stepi 3", "goto 300000", "reverse-stepi")) {
                    act(page, "{\"do\":\"step\",\"line\":\"" + line + "\"}");
                }
                act(page, "{\"do\":\"run\",\"pace\":\"flat-out\"}");
                Child.awaitText(() -> state(page), "\"message\":\"halted");
            }
            act(page, "{\"do\":\"quit\"}");
            assertThat(withoutHostTime(pentad.finish().expectExit(0).lastErrorLine()))
                    .isEqualTo(withoutHostTime(expected));
        }
    }

    @Test
    void aKeyIsDrawnOnADisplayFromABoardFileAndWrittenAsAPng() throws IOException {
        Path board = Files.writeString(scratch.resolve("board.toml"), """
                extends = "panel"
                [parts.keyboard]
                type = "keyboard"
                at = 0x40001000
                line = 6
                [parts.display]
                type = "display"
                at = 0x40002000
                width = 3
                height = 2
                row-pixels = 4
                """);
        Path picture = scratch.resolve("screen.png");
        Path program = Files.writeString(scratch.resolve("keys.asm"), GUEST);
        Pentad.run(
                        "run",
                        program,
                        "--board",
                        board,
                        "--script",
                        Files.writeString(scratch.resolve("script"), "type A\nawait digits 1"),
                        "--screenshot",
                        picture)
                .expectExit(0);
        BufferedImage image = ImageIO.read(picture.toFile());
        // Shift and 0x1c are 100 111 00.
        assertThat(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, 3))
                .containsExactly(0xff000000, 0xff000000, 0xff000000, 0xff000000, 0xff91ff00, 0xff000000);
        assertThat(Pentad.run("run", "lab1", "--screenshot", picture)
                        .expectExit(2)
                        .err())
                .contains("has no display");
    }

    private static String withoutHostTime(String statistics) {
        return statistics.replaceAll("\"host_seconds\":[^,}]*", "");
    }

    private static String state(URI page) {
        try {
            return ask(page, "GET " + page.getPath() + "state/0", "Host: " + page.getAuthority(), "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String act(URI page, String json) throws IOException {
        return ask(page, "POST " + page.getPath() + "do", "Host: " + page.getAuthority(), json);
    }

    /** By hand, since Java's client sends no Host but the true one. */
    private static String ask(URI page, String request, String headers, String body) throws IOException {
        try (Socket socket = new Socket(page.getHost(), page.getPort())) {
            socket.getOutputStream()
                    .write("%s HTTP/1.1\r\n%s\r\nConnection: close\r\nContent-Length: %d\r\n\r\n%s"
                            .formatted(request, headers, body.length(), body)
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
