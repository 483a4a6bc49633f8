package org.pentad.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentad.cli.qemu.QemuCommandLine;
import org.pentad.util.BadInputException;

class QemuCommandLineTest {
    /** What every line has, unless a test is about it. */
    private static final String USUAL = " --ram=128M| --qemu-cpu=24Kf| --board=malta| -- k$";

    private static QemuCommandLine.Request translate(String flags) {
        String[] words = flags.split(" ", -1);
        assertThat(QemuCommandLine.isOne(words)).isTrue();
        return QemuCommandLine.translate(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -M mipssim -m 32M -serial stdio -bios l.bin -S -s | run --ram=32M --rom=l.bin --board=mipssim --ctrl-c-ends --gdb=1234
            -M mipssim -kernel k -serial file:t.log | run --likely-board=mipssim --serial=file:t.log
            -M ls232 -m 128 -no-reboot -serial stdio -parallel null -kernel k | run --qemu-cpu=LS232 --likely-board=ls232 --ctrl-c-ends
            -cpu 4kc -machine type=malta,accel=tcg -m 1G -kernel k -s | run --ram=1G --qemu-cpu=4Kc --gdb=1234 --no-wait
            qemu -kernel k -gdb tcp::99,server,nowait -S -initrd i -append a=b | run --initrd=i --append=a=b --gdb=99
            -M mips -kernel k -m size=16,slots=0 -accel tcg,thread=single -smp cpus=1 | run --ram=16M --board=mips
            -kernel k -icount shift=1 -rtc clock=vm -name a -vga std -net none -display none | run
            -kernel k -chardev socket,id=g,port=5,server=on,wait=off -gdb chardev:g | run --gdb=5 --no-wait
            -kernel k -semihosting | run --semihosting --exit-as-guest
            -kernel k -semihosting -serial null | run --serial=null --semihosting --exit-as-guest --host-calls-to-stderr
            -kernel k -semihosting-config enable=off | run
            -kernel k -pidfile p -daemonize | run --serial=null --pid-file=p --daemonize
            -kernel k -nographic | run --piped-escapes
            -kernel k -serial mon:stdio | run --piped-escapes
            -kernel k -nographic -monitor /dev/null | run --ctrl-c-ends
            -kernel k -nographic -monitor none -serial stdio | run --ctrl-c-ends
            -kernel k -nographic -serial pty | run --serial=pty --piped-monitor
            -kernel k -serial none | run --serial=null
            -kernel k -serial none -serial stdio | run --console-port=1 --ctrl-c-ends
            -kernel k -serial null -serial null -serial stdio | run --console-port=2 --ctrl-c-ends
            -kernel k -serial file:a,b -serial mon:stdio -serial file:c | run --console-port=1 --piped-escapes --port-log=0=a,b --port-log=2=c
            -kernel k -serial tcp::7,server | run --serial=tcp:7
            -kernel k -serial tcp:localhost:7,server,nowait | run --serial=tcp:7,nowait
            -kernel k -serial telnet:127.0.0.1:7,server=on,wait=off | run --serial=telnet:7,nowait
            -kernel k -serial tcp::7 | run --serial=tcp:7,connect
            -kernel k -serial chardev:c -chardev stdio,id=c,mux=on,signal=off,logfile=l -mon chardev=c | run --piped-escapes --port-log=0=l
            -kernel k -chardev file,id=c,path=a,,b,append=on -serial chardev:c | run --serial=file:a,b --append-logs
            -kernel k -d int,cpu_reset,guest_errors -D q.log | run --trace=exceptions --trace-log=q.log
            -kernel k -d in_asm | run --trace=new-code --trace-log=/dev/stderr
            -drive id=ide0,file=a,,b,if=ide,format=raw -hdb c -drive file=d -kernel k | run --disk=a,b@0 --disk=c@1 --disk=d@2 --write-back
            -kernel k -drive file=a,bus=1,unit=1,cache=none -drive file=b,snapshot=on | run --disk=b@0 --scratch-drive=0 --disk=a@3 --write-back
            -kernel k -device ide-hd,drive=x -drive file=a,if=none,id=x b | run --disk=b@0 --disk=a@2 --write-back
            -hda a -snapshot -S -kernel k | debug --disk=a@0
            """)
    void itIsTranslatedWithNoRemark(String qemu, String pentad) {
        QemuCommandLine.Request request = translate(qemu);
        assertThat(String.join(" ", request.arguments()).replaceAll(USUAL, "")).isEqualTo(pentad);
        assertThat(request.remarks()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-vnc :1",
                "-smp cores=4",
                "-net nic",
                "-monitor stdio",
                "-qmp tcp::1,server",
                "-rtc base=utc",
                "-nodefaults",
                "-d op",
                "-device e1000",
                "-parallel stdio",
                "-gdb tcp:0.0.0.0:1",
                "-serial pty -serial stdio",
                "-serial null -serial stdio -M mipssim"
            })
    void whatTheUserWouldMissGetsARemark(String flags) {
        assertThat(translate("-kernel k " + flags).remarks())
                .singleElement()
                .asString()
                .contains(flags.split(" ", -1)[0]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-M magnum",
                "-cpu I6400",
                "-m lots",
                "-accel kvm",
                "-enable-kvm",
                "-gdb tcp:192.0.2.1:1",
                "-gdb stdio",
                "-drive file=a,if=virtio",
                "-drive file=a,format=qcow2",
                "-drive file=a,index=4",
                "-drive file=a,fromat=raw",
                "-hda a -hda b",
                "-drive file=a,readonly=on",
                "-serial stdio -serial stdio",
                "-cdrom a",
                "-device loader,file=a",
                "-serial udp::1",
                "-serial tcp:0.0.0.0:1",
                "-serial chardev:x",
                "-d itn",
                "-daemonize -nographic",
                "-append"
            })
    void whatCannotBeHonouredIsRefusedByItsName(String flags) {
        assertThatThrownBy(() -> translate("-kernel k " + flags))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(flags.split(" ", -1)[0]);
    }

    @Test
    void helpHasTheLinesThatMakefilesLookFor() {
        QemuCommandLine.Request request = translate("qemu -nographic -help");
        assertThat(request.arguments()).isEmpty();
        assertThat(request.answer()).contains("\n-gdb ", "\n-pidfile ", "\n-D ");
        assertThat(translate("-M help").answer()).contains("\nmipssim ");
        assertThat(translate("-cpu ?").answer()).contains("'4Kc'");
    }
}
