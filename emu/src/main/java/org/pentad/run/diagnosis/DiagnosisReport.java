package org.pentad.run.diagnosis;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pentad.emu.board.Harness;
import org.pentad.emu.cpu.Trap;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.TrapRecord;
import org.pentad.isa.Disassembler;
import org.pentad.isa.Instruction;
import org.pentad.isa.Op;
import org.pentad.program.DebugInfo;
import org.pentad.run.inspect.stack.Backtrace;
import org.pentad.run.inspect.stack.CodeReader;

/** The text of a diagnosis: one line that says it all, then the evidence, then hints. */
final class DiagnosisReport {
    static final int SHORT_BACKTRACE = 12;

    /** What a report has dealt with already. */
    enum Topic {
        /** The kernel tries to repair the fault, so its address is probably no null pointer. */
        RETRIED,
        /** A cause that makes the usual hints about its effects wrong. */
        EXPLAINED,
        OVERWRITE,
        INTERRUPT
    }

    private static final int MAX_SOURCE_CHARS = 120;

    final DebugInfo info;

    private final Diagnosis diagnosis;
    private final Machine machine;
    private final CodeReader code;
    private final List<String> lines = new ArrayList<>();
    private final Set<String> hints = new LinkedHashSet<>();
    private final Set<Topic> topics = EnumSet.noneOf(Topic.class);
    private String headline = "";

    DiagnosisReport(Diagnosis diagnosis) {
        this.diagnosis = diagnosis;
        machine = diagnosis.machine;
        info = machine.debugInfo();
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

    void headline(String phrase) {
        headline = phrase;
    }

    void section(String phrase) {
        lines.add(phrase);
    }

    void firstSection(String phrase) {
        lines.add(0, phrase);
    }

    void hint(String phrase) {
        hints.add(phrase);
    }

    /** Whether this is the first time that the topic comes up. */
    boolean once(Topic topic) {
        return topics.add(topic);
    }

    String name(TrapRecord trap) {
        return "%s (%s)"
                .formatted(isDivisionByZero(trap) ? "division by zero" : trap.trap.description, trap.name(machine.cpu));
    }

    private boolean isDivisionByZero(TrapRecord trap) {
        return (trap.trap == Trap.BREAKPOINT || trap.trap == Trap.TRAP)
                && machine.cpu.isa().abi.checksDivisor(machine.cpu.decoder.decode(trap.word));
    }

    /** Where the fault is only the effect of a wild jump or of overwritten code, that goes into the headline. */
    void firstFault(TrapRecord trap) {
        faultAndCause(trap.isFault() ? "first fault" : "first trap", trap)
                .ifPresent(cause -> headline = cause + "; then " + headline);
    }

    /** Describes a fault and what led to it. Returns that in a few words, if it is known. */
    Optional<String> faultAndCause(String title, TrapRecord trap) {
        Optional<String> cause = diagnosis.returns.blame(this, trap);
        if (cause.isEmpty() && diagnosis.map.mayBeAstray(trap)) {
            cause = StrayJump.find(diagnosis, trap.pc, trap.cycle).map(this::departed);
        }
        if (cause.isPresent()) {
            topics.add(Topic.EXPLAINED);
            trapAndAddress(title, trap);
            return cause;
        }
        fault(title, trap);
        for (int address : new int[] {trap.pc, trap.handler}) {
            if (diagnosis.overwrites.hasDestroyed(address)) {
                diagnosis.overwrites.blame(this, address);
                return Optional.of("a store has overwritten the code at " + info.describe(address));
            }
        }
        Instruction victim = machine.cpu.decoder.decode(trap.word);
        // An optimiser writes a null pointer as $zero. ucore's own checks name 0x100 on purpose.
        boolean isPointer = victim.source1 != 0 || Integer.compareUnsigned(trap.address, 0x100) < 0;
        if (trap.trap.hasAddress()
                && victim.kind.accessesMemory()
                && isPointer
                && trap.address == victim.immediate
                && machine.board().cpu().translates()
                && !topics.contains(Topic.RETRIED)) {
            hint("$%s is 0 there: a null pointer"
                    .formatted(machine.cpu.isa().registerNames().get(victim.source1)));
        }
        return diagnosis.map.isAstray(trap) ? Optional.of("the guest has come to " + place(trap.pc)) : Optional.empty();
    }

    void fault(String title, TrapRecord trap) {
        trapAndAddress(title, trap);
        backtrace(Backtrace.of(machine, info, trap));
    }

    void trapAndAddress(String title, TrapRecord trap) {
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
        diagnosis.blameModel(trap).ifPresent(this::hint);
        if (trap.trap.isTlb() || trap.trap == Trap.BUS_ERROR) {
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
        String overflow = "";
        if (jump.instruction().op == Op.RETURN_FROM_TRAP) {
            verb = "returns from an exception to";
            hint(
                    jump.usedErrorEpc()
                            ? "Status.ERL is set, so eret has used ErrorEPC and not EPC; clear ERL (0x4), which is set after a reset"
                            : "EPC was wrong: check how the trap frame is filled in, saved and restored");
        } else if (!jumps) {
            verb = "runs past the end of the code, to";
            hint("the code must end in a return, a loop or an exit call");
        } else if (code.isReturn(jump.instruction())) {
            verb = "returns to";
            hint(
                    machine.board().has(Harness.Feature.END_OF_TEXT) && jump.target() == 0
                            ? SimulatorHint.ofReturn(machine)
                                    .orElse(
                                            "nothing has called this code, so there is nowhere to return to; end with 'li $v0, 10' and 'syscall'")
                            : "the return address was wrong: look for an overflow of a local array, a register that is"
                                    + " not saved around a call, or a context that was not filled in");
        } else {
            verb = jump.instruction().isCall() ? "calls" : verb;
            overflow = pointer(jump);
        }
        section("it left its code in cycle %d, at:".formatted(jump.cycle()));
        instruction(jump.pc(), jump.instruction().word);
        backtrace(jump.frames());
        return "%s%s %s %s".formatted(overflow, who, verb, place(jump.target()));
    }

    /** Says where the target of a jump has come from. Returns the start of a headline if the stack has overwritten it. */
    private String pointer(StrayJump jump) {
        Optional<StoreLog> stores = jump.storesToSource(machine);
        if (stores.isEmpty()) {
            hint("check where the target comes from");
            return "";
        }
        int source = jump.source().orElseThrow();
        String origin = "the target was loaded from " + info.describe(source);
        StoreLog.Store store = stores.get().last().orElse(null);
        if (store == null) {
            hint(origin + ", which no store has changed: a pointer that was never set, or an index beyond its table");
            return "";
        }
        section("%s, which this store changed in cycle %d:".formatted(origin, store.cycle()));
        instruction(store.pc());
        DebugInfo.Symbol variable =
                info.symbolAt(source).filter(symbol -> symbol.size() > 0).orElse(null);
        if (!store.onStack() || variable == null || variable.address() - store.sp() <= 0) {
            return "";
        }
        hint("the stack pointer was 0x%08x then; look for a large local array, or a deep recursion"
                .formatted(store.sp()));
        String function = info.symbolAt(store.pc()).map(DebugInfo.Symbol::name).orElse("a function");
        return "the stack has run out of its place and overwritten %s, in %s; then "
                .formatted(variable.name(), function);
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
        OptionalInt word = code.codeWord(pc);
        if (word.isPresent()) {
            instruction(pc, word.getAsInt());
        } else {
            detail(info.describe(pc));
        }
    }

    void instruction(int pc, int word) {
        Disassembler disassembler = new Disassembler(machine.cpu.isa(), false, info::describe);
        detail(info.describe(pc) + ":  " + disassembler.text(word, pc));
        info.lineAt(pc).ifPresent(this::sourceLine);
    }

    void sourceLine(DebugInfo.Line line) {
        detail(line.file() + ":" + line.number()
                + info.source(line)
                        .map(String::strip)
                        .map(text -> ":  " + text.substring(0, Math.min(text.length(), MAX_SOURCE_CHARS)))
                        .orElse(""));
    }

    void backtrace(List<Backtrace.Frame> frames) {
        backtrace(frames, Backtrace.Frame::describe);
    }

    void backtrace(List<Backtrace.Frame> frames, Function<Backtrace.Frame, String> text) {
        long places = frames.stream().mapToInt(Backtrace.Frame::pc).distinct().count();
        boolean recursive = frames.size() > SHORT_BACKTRACE && frames.size() > 2 * places;
        int shown = recursive ? (int) Math.min(SHORT_BACKTRACE, places + 2) : SHORT_BACKTRACE;
        Backtrace.lines(frames.subList(0, Math.min(frames.size(), shown)), text).forEach(this::detail);
        if (frames.size() > shown) {
            detail("... and %s%d more frames%s"
                    .formatted(
                            frames.size() == Backtrace.MAX_FRAMES ? "at least " : "",
                            frames.size() - shown,
                            recursive ? ", most of them a recursion" : ""));
        }
    }

    void callers(IntStream returnAddresses) {
        returnAddresses.forEach(pc -> detail("from " + Backtrace.describe(info, pc, pc - code.branchBytes)));
    }

    private void detail(String phrase) {
        lines.add("  " + phrase);
    }
}
