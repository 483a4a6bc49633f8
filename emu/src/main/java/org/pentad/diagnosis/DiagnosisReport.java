package org.pentad.diagnosis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.pentad.board.Harness;
import org.pentad.cpu.Trap;
import org.pentad.devices.Memory;
import org.pentad.image.DebugInfo;
import org.pentad.isa.Disassembler;
import org.pentad.isa.Op;
import org.pentad.machine.Machine;
import org.pentad.machine.TrapRecord;

/** The text of a diagnosis: one line that says it all, then the evidence, then hints. */
final class DiagnosisReport {
    static final int SHORT_BACKTRACE = 12;

    private static final int MAX_SOURCE_CHARS = 120;

    final DebugInfo info;

    private final Diagnosis diagnosis;
    private final Machine machine;
    private final CodeReader code;
    private final List<String> lines = new ArrayList<>();
    private final Set<String> hints = new LinkedHashSet<>();
    private final Set<String> topics = new HashSet<>();
    private String headline = "";

    DiagnosisReport(Diagnosis diagnosis) {
        this.diagnosis = diagnosis;
        machine = diagnosis.machine;
        info = machine.program().debugInfo().get();
        code = new CodeReader(machine, info);
    }

    String text() {
        return headline + details();
    }

    /** All but the headline, each line after a line break. */
    String details() {
        StringBuilder text = new StringBuilder();
        lines.forEach(line -> text.append("\n  ").append(line));
        hints.forEach(hint -> text.append("\n  hint: ").append(hint));
        return text.toString();
    }

    void headline(String words) {
        headline = words;
    }

    void section(String words) {
        lines.add(words);
    }

    void firstSection(String words) {
        lines.add(0, words);
    }

    void hint(String words) {
        hints.add(words);
    }

    /** Whether this is the first time that the topic comes up. */
    boolean once(String topic) {
        return topics.add(topic);
    }

    String name(TrapRecord trap) {
        return "%s (%s)".formatted(trap.trap.words, trap.name(machine.cpu));
    }

    /** Where the fault is only the effect of a wild jump or of overwritten code, that goes into the headline. */
    void firstFault(TrapRecord trap) {
        faultAndCause(trap.isFault() ? "first fault" : "first trap", trap)
                .ifPresent(cause -> headline = cause + "; then " + headline);
    }

    /** Describes a fault and what led to it. Returns that in a few words, if it is known. */
    Optional<String> faultAndCause(String title, TrapRecord trap) {
        Optional<StrayJump> jump =
                diagnosis.map.mayBeAstray(trap) ? StrayJump.find(diagnosis, trap.pc, trap.cycle) : Optional.empty();
        if (jump.isPresent()) {
            String cause = departed(jump.get());
            trapAndAddress(title, trap);
            return Optional.of(cause);
        }
        fault(title, trap);
        for (int address : new int[] {trap.pc, trap.handler}) {
            if (diagnosis.overwrites.hasDestroyed(address)) {
                diagnosis.overwrites.blame(this, address);
                return Optional.of("a store has overwritten the code at " + info.describe(address));
            }
        }
        if (trap.trap.hasAddress()
                && Integer.compareUnsigned(trap.address, Memory.PAGE_BYTES) < 0
                && machine.board().cpu().translates()) {
            hint("an address this close to 0 is usually a null pointer");
        }
        return diagnosis.map.isAstray(trap) ? Optional.of("the guest has come to " + place(trap.pc)) : Optional.empty();
    }

    void fault(String title, TrapRecord trap) {
        trapAndAddress(title, trap);
        backtrace(Backtrace.of(machine, info, trap));
    }

    private void trapAndAddress(String title, TrapRecord trap) {
        String access =
                switch (trap.access) {
                    case FETCH -> " on a fetch from ";
                    case LOAD -> " on a load from ";
                    case STORE -> trap.trap == Trap.TLB_MODIFIED ? " at " : " on a store to ";
                };
        section("%s: %s%s, %sin cycle %d"
                .formatted(
                        title,
                        name(trap),
                        trap.trap.hasAddress() ? access + info.describe(trap.address) : "",
                        trap.user ? "in user mode, " : "",
                        trap.cycle));
        if (trap.trap == Trap.INTERRUPT) {
            instruction(trap.pc);
        } else if (!trap.failedToFetch()) {
            instruction(trap.pc, trap.word);
        }
        if (trap.trap.isTlb()) {
            CpuText.translation(machine, trap.address).forEach(this::detail);
        } else if (trap.trap == Trap.BAD_ADDRESS && trap.user) {
            detail("user mode may use only addresses below 0x80000000");
        }
    }

    /** For a guest that runs at this address, where there is no code. */
    void stray(int pc) {
        Optional<StrayJump> jump = StrayJump.find(diagnosis, pc, machine.clock.now);
        if (jump.isPresent()) {
            headline(departed(jump.get()));
            if (jump.get().target() != pc) {
                section("by cycle %d it had run on to 0x%08x".formatted(machine.clock.now, pc));
            }
        } else {
            headline("the guest runs at " + place(pc));
            backtrace(Backtrace.from(machine, info, pc, false));
            hint("look for a call through a bad pointer, or a return address that was overwritten on the stack");
        }
    }

    private String departed(StrayJump jump) {
        String who = info.symbolAt(jump.pc()).map(DebugInfo.Symbol::name).orElse("the guest");
        boolean jumps = jump.target() != jump.pc() + Integer.BYTES && jump.target() != jump.pc() + code.branchBytes;
        String verb = "jumps to";
        if (jump.instruction().op == Op.RETURN_FROM_TRAP) {
            verb = "returns from an exception to";
            hint("EPC was wrong: check how the trap frame is filled in, saved and restored");
        } else if (!jumps) {
            verb = "runs past the end of the code, to";
            hint("the code must end in a return, a loop or an exit call");
        } else if (code.isReturn(jump.instruction())) {
            verb = "returns to";
            hint(
                    machine.board().has(Harness.Feature.END_OF_TEXT) && jump.target() == 0
                            ? "nothing has called this code, so there is nowhere to return to; end with 'li $v0, 10' and 'syscall'"
                            : "the return address was wrong: look for an overflow of a local array, a register that is"
                                    + " not saved around a call, or a context that was not filled in");
        } else {
            verb = CodeReader.isCall(jump.instruction()) ? "calls" : verb;
            hint("check where the target comes from: a pointer that was never set, or an index beyond its table");
        }
        section("it left its code in cycle %d, at:".formatted(jump.cycle()));
        instruction(jump.pc(), jump.instruction().word);
        backtrace(jump.frames());
        return "%s %s %s".formatted(who, verb, place(jump.target()));
    }

    private String place(int address) {
        OptionalInt word = machine.memory.readCode(address);
        String what = "which is not the program's code";
        if (address % Integer.BYTES != 0) {
            what = "which is misaligned";
        } else if (word.isEmpty()) {
            what = "which is unmapped";
        } else if (diagnosis.map.isData(address)) {
            what = "which is data, not code";
        } else if (word.getAsInt() == 0) {
            what = "where there are zeros and no code";
        }
        return info.describe(address) + ", " + what;
    }

    void instruction(int pc) {
        OptionalInt word = code.word(pc);
        if (word.isPresent()) {
            instruction(pc, word.getAsInt());
        } else {
            detail(info.describe(pc));
        }
    }

    void instruction(int pc, int word) {
        Disassembler disassembler = new Disassembler(machine.cpu.isa(), false, info::describe);
        detail(info.describe(pc) + ":  " + disassembler.text(word, pc));
        info.lineAt(pc)
                .ifPresent(line -> detail(line.file() + ":" + line.number()
                        + info.source(line)
                                .map(String::strip)
                                .map(text -> ":  " + text.substring(0, Math.min(text.length(), MAX_SOURCE_CHARS)))
                                .orElse("")));
    }

    void backtrace(List<Backtrace.Frame> frames) {
        long places = frames.stream().mapToInt(Backtrace.Frame::pc).distinct().count();
        boolean recursive = frames.size() > SHORT_BACKTRACE && frames.size() > 2 * places;
        int shown = recursive ? (int) Math.min(SHORT_BACKTRACE, places + 2) : SHORT_BACKTRACE;
        Backtrace.lines(frames.subList(0, Math.min(frames.size(), shown))).forEach(this::detail);
        if (frames.size() > shown) {
            detail("... and %s%d more frames%s"
                    .formatted(
                            frames.size() == Backtrace.MAX_FRAMES ? "at least " : "",
                            frames.size() - shown,
                            recursive ? ", most of them a recursion" : ""));
        }
    }

    void callers(IntStream returnAddresses) {
        returnAddresses.forEach(
                pc -> detail("from " + Backtrace.frame(code, pc, 0, true, null).describe()));
    }

    private void detail(String words) {
        lines.add("  " + words);
    }
}
