package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pentad.emu.cpu.Cp0;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.emu.cpu.CpuModel.Extension;
import org.pentad.isa.Field;
import org.pentad.isa.InstructionSpec;
import org.pentad.isa.Isa;
import org.pentad.isa.Op;

/** The processors of {@code --qemu-cpu} and the state in which they start a kernel, held against QEMU. */
class QemuProcessorTest {
    /** The probe has the operands in $t0 and $t1, and shows $t2. */
    private static final int REGISTERS = 8 << 21 | 9 << 16 | 10 << 11;

    private static final int MFC0 = 0x400a0000;
    private static final int MTC0 = 0x40880000;
    private static final int SPECIAL2 = 0x70000000;
    private static final int SPECIAL3 = 0x7c000000;
    private static final int NUMBER = 0x12345687;
    private static final int MEMORY = 0x80200000;

    @TempDir
    Path folder;

    /** One instruction, the value of $t0 for it, and the bits of $t2 that count. */
    private record Step(int word, int operand, int compared) {}

    private final List<Step> steps = new ArrayList<>();

    static Stream<Arguments> machines() {
        return Stream.of(CpuModel.values())
                .filter(model -> model != CpuModel.LS232)
                .flatMap(model -> Stream.of(Arguments.of("malta", model), Arguments.of("mipssim", model)));
    }

    @ParameterizedTest
    @MethodSource("machines")
    void registersAndInstructionsAreAsOnQemu(String machine, CpuModel model) throws IOException {
        tryControlRegisters(model);
        tryInstructions(model);
        tryStoreConditional();
        tryTlb();
        tryVectoredInterrupt();
        String table = steps.stream()
                .map(step -> ".word %d, %d, %d\n".formatted(step.word, step.operand, step.compared))
                .collect(Collectors.joining());
        Path probe = probe("processor.asm", table + "end:\n");

        // QEMU writes a UHI call's text to standard error.
        List<String> theirs = qemu(machine, model, "-semihosting", "-kernel", probe)
                .expectExit(0)
                .err()
                .lines()
                .toList();
        List<String> ours = pentad(machine, model, "--semihosting", probe)
                .expectExit(0)
                .out()
                .lines()
                .toList();

        assertThat(ours).hasSizeGreaterThan(steps.size()).hasSameSizeAs(theirs);
        assertThat(IntStream.range(0, ours.size())
                        .filter(line -> !ours.get(line).equals(theirs.get(line)))
                        .limit(8)
                        .mapToObj(line ->
                                "line %d: %s, and on QEMU %s%n".formatted(line + 1, ours.get(line), theirs.get(line))))
                .isEmpty();
    }

    /** Reads each, and again after writing ones and zeros. */
    private void tryControlRegisters(CpuModel model) {
        for (int number = 0; number < 256; number++) {
            boolean isOfMt = model.has(Extension.MT) && (number >> 3 <= 2 || number >> 3 == 6) && number % 8 != 0;
            if (number == Cp0.COUNT || number == Cp0.RANDOM || isOfMt || number == Cp0.PRID + 3) {
                continue;
            }
            int compared = comparedBits(model, number);
            int ones =
                    switch (number) {
                        // These would leave kernel mode, move the vectors, or enter debug mode.
                        case Cp0.STATUS -> ~(Cp0.STATUS_UM | Cp0.STATUS_SUPERVISOR);
                        case Cp0.DEBUG -> ~0x40000100;
                        default -> -1;
                    };
            step(cp0(MFC0, number), 0, compared);
            for (int value : new int[] {ones, 0x00006005, 0x00004000, 0}) {
                if (number != Cp0.EBASE || value == 0 || model.release > 1) {
                    step(cp0(MTC0, number), value, -1);
                    step(cp0(MFC0, number), 0, compared);
                }
            }
        }
    }

    private static int comparedBits(CpuModel model, int number) {
        return switch (number) {
            // QEMU's 8254 raises IP2 by the host's clock.
            case Cp0.CAUSE -> ~0x400;
            // MIPS16 and the FPU; DSP and MT; and the shadow sets of the 34Kf.
            case Cp0.CONFIG1 -> ~0x5;
            case Cp0.CONFIG + 3 -> ~0xc04;
            case Cp0.STATUS + 2 -> ~0x3c000000;
            case Cp0.LL_ADDR -> model.has(Extension.MT) ? 0 : -1;
            default -> -1;
        };
    }

    /** All of pentad's table but what leaves the probe, and then words that are in no table. */
    private void tryInstructions(CpuModel model) {
        for (InstructionSpec spec : Isa.MIPS32.specs()) {
            boolean leaves = spec.kind.transfersControl()
                    || Set.of(Op.RETURN_FROM_TRAP, Op.WAIT, Op.SDBBP, Op.MTC0).contains(spec.op);
            if (!leaves && spec.op != Op.TLBWR) {
                int[] operands = spec.operands.stream()
                        .mapToInt(field -> operand(spec, field))
                        .toArray();
                step(spec.encode(operands), spec.hasBase ? MEMORY : NUMBER, -1);
            }
        }
        for (int register : new int[] {0, 1, 3, 4, 29, 30}) {
            step(SPECIAL3 | 10 << 16 | register << 11 | 0x3b, 0, -1);
        }
        for (int function : new int[] {0x04, 0x07, 0x0b, 0x0e, 0x14, 0x20, 0x21, 0x27, 0x2b, 0x2c}) {
            step(REGISTERS | 3 << 6 | function, NUMBER, -1);
        }
        // By zero, signed and unsigned; a field that is too wide, and one that is empty; coprocessors; 64 bits.
        IntStream.of(
                        8 << 21 | 0x1a,
                        8 << 21 | 0x1b,
                        SPECIAL3 | REGISTERS | 30 << 6,
                        SPECIAL3 | REGISTERS | 20 << 6 | 4,
                        SPECIAL2 | REGISTERS | 3,
                        0x440a0000,
                        0x480a0000,
                        0xdd0a0000,
                        REGISTERS | 3,
                        0x3d0a1234)
                .forEach(word -> step(word, -77, -1));
        // lw, sw, ll, pref, cache and synci: misaligned, with no TLB entry, and in the entry that reset leaves.
        for (int word : new int[] {0x8d0a0000, 0xad0a0000, 0xc10a0000, 0xcd000000, 0xbd150000, 0x051f0000}) {
            IntStream.of(MEMORY + 1, 0xc0400000, 0x1000)
                    .filter(address -> model.tlbEntries > 0 || address == MEMORY + 1)
                    .forEach(address -> step(word, address, -1));
            IntStream.of(Cp0.BAD_VADDR, Cp0.CONTEXT, Cp0.ENTRY_HI).forEach(number -> step(cp0(MFC0, number), 0, -1));
        }
        // Where no RAM is, and in the ROM.
        IntStream.of(0xaf000000, 0xbfc01000).forEach(address -> {
            step(0xad0a0000, address, -1);
            step(0x8d0a0000, address, -1);
        });
        step(cp0(MFC0, Cp0.BAD_VADDR), 0, -1);
    }

    private static int operand(InstructionSpec spec, Field field) {
        return switch (field) {
            case RS -> 8;
            case RT -> field == spec.written ? 10 : spec.read.size() == 1 ? 8 : 9;
            case RD, RDT -> 10;
            case CP0 -> spec.op == Op.RDHWR ? 3 : 15;
            case SEL -> 0;
            default -> 4;
        };
    }

    /** Masks that are no size of a page, an entry with pages of 16 KiB whose numbers have bits under the mask, and probes that hit and miss. */
    private void tryTlb() {
        for (int mask : new int[] {0x2000, 0x4000, 0xe000, 0x1e000}) {
            step(cp0(MTC0, Cp0.PAGE_MASK), mask, -1);
            step(cp0(MFC0, Cp0.PAGE_MASK), 0, -1);
        }
        int[][] entry = {
            {Cp0.PAGE_MASK, 0x6000},
            {Cp0.ENTRY_HI, 0x00402005},
            {Cp0.ENTRY_LO0, 0x805f},
            {Cp0.ENTRY_LO1, 0x81de},
            {Cp0.INDEX, 2}
        };
        Stream.of(entry).forEach(write -> step(cp0(MTC0, write[0]), write[1], -1));
        IntStream.of(0x42000002, 0x42000001).forEach(word -> step(word, 0, -1));
        Stream.of(entry).forEach(write -> step(cp0(MFC0, write[0]), 0, -1));
        for (int hi : new int[] {0x00404005, 0x00404006, 0}) {
            step(cp0(MTC0, Cp0.ENTRY_HI), hi, -1);
            step(0x42000008, 0, -1);
            step(cp0(MFC0, Cp0.INDEX), 0, -1);
            step(cp0(MTC0, Cp0.INDEX), 3, -1);
            step(cp0(MFC0, Cp0.INDEX), 0, -1);
        }
    }

    /** The second software interrupt, with vectors 32 bytes apart where there is an IntCtl. */
    private void tryVectoredInterrupt() {
        step(cp0(MTC0, Cp0.INT_CTL), 0x20, -1);
        step(cp0(MTC0, Cp0.CAUSE), Cp0.CAUSE_IV | 0x200, -1);
        step(cp0(MTC0, Cp0.STATUS), Cp0.STATUS_IE | 0x200, -1);
    }

    /** After an {@code ll}: at other addresses, after a store of the same value, twice, and after an exception. */
    private void tryStoreConditional() {
        int ll = 0xc10a0000;
        int sc = 0xe10a0000;
        int sw = 0xad0a0000;
        int syscall = 0x0c;
        IntStream.of(sw, ll).forEach(word -> step(word, MEMORY, -1));
        IntStream.of(MEMORY + 32, MEMORY + 1, 0xc0400000).forEach(address -> step(sc, address, -1));
        IntStream.of(sw, sc, sc, sw & ~(10 << 16), sc, ll, syscall, sc).forEach(word -> step(word, MEMORY, -1));
    }

    private void step(int word, int operand, int compared) {
        steps.add(new Step(word, operand, compared));
    }

    private static int cp0(int move, int number) {
        return move | number >> 3 << 11 | (number & 7);
    }

    @Test
    void maltasArgumentsAndItsTableOfFunctionsAreAsOnQemu() throws IOException {
        Path probe = probe("yamon.asm", "");
        Path initrd = Files.write(folder.resolve("initrd"), new byte[5000]);
        String line = "x=" + "y".repeat(300);

        String ours = pentad("malta", CpuModel.MIPS_4KC, "--initrd", initrd, "--append", line, probe)
                .expectExit(0)
                .out();

        assertThat(ours)
                .startsWith(probe + "\nrd_start=0xffffffff80fe0000 rd_size=5000 x=yy")
                .contains("ememsize\n16777216\n")
                .endsWith("again\n");
        assertThat(ours)
                .isEqualTo(qemu("malta", CpuModel.MIPS_4KC, "-initrd", initrd, "-append", line, "-kernel", probe)
                        .expectExit(0)
                        .out());
    }

    @Test
    void uhiCallsAreAsOnQemu() throws IOException {
        Path probe = probe("uhi.asm", "");

        Child.Result ours = pentad("mipssim", CpuModel.MIPS_24KF, "--semihosting", "--append", "a  bc", probe);

        assertThat(ours.out()).contains("written\n=80\n", "bc=2");
        assertThat(ours.err()).contains("exited with status 7", "no guest reaches the host's files");
        assertThat(ours.out())
                .isEqualTo(qemu("mipssim", CpuModel.MIPS_24KF, "-semihosting", "-append", "a  bc", "-kernel", probe)
                        .expectExit(7)
                        .err());
    }

    private Path probe(String name, String more) throws IOException {
        return Elf.assemble(folder.resolve("probe.elf"), Files.readString(Pentad.resource("qemu/" + name)) + more);
    }

    private static Child.Result qemu(String machine, CpuModel model, Object... more) {
        String flags = "-M %s -cpu %s -m 16 -nic none -vga none -display none -monitor none -serial stdio -no-reboot"
                .formatted(machine, model.title);
        return Child.run(Stream.of(
                        Stream.of(Needs.program("qemu-system-mipsel")),
                        Stream.of(flags.split(" ", -1)),
                        Stream.of(more))
                .flatMap(each -> each)
                .toArray());
    }

    private static Child.Result pentad(String machine, CpuModel model, Object... more) {
        return Pentad.run(Stream.concat(
                        Stream.of(
                                "run",
                                "--board",
                                machine,
                                "--qemu-cpu",
                                model.title,
                                "--ram",
                                "16M",
                                "--max-cycles",
                                "10M"),
                        Stream.of(more))
                .toArray());
    }
}
