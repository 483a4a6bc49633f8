package org.pentad.emu.machine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Bus;
import org.pentad.devices.Clock;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.emu.board.Board;
import org.pentad.emu.core.Core;
import org.pentad.emu.core.HaltReason;
import org.pentad.emu.core.shortcut.IdleSkipper;
import org.pentad.emu.cpu.Cpu;
import org.pentad.emu.cpu.GuestMemory;
import org.pentad.emu.machine.harness.Guest;
import org.pentad.emu.machine.harness.TestBench;
import org.pentad.program.DebugInfo;
import org.pentad.program.Program;
import org.pentad.util.BadInputException;
import org.pentad.util.Printable;

/** A board, wired up and loaded. It knows no host clock or thread, so the same input always gives the same run. */
public final class Machine {
    private record Appointment(long cycle, Runnable action) {}

    public final MachineConfig config;
    public final Media media;
    public final Hardware hardware;
    public final Clock clock;
    public final Cpu cpu;
    public final Core core;
    public final IdleSkipper idleSkipper;
    public final InputLog input;
    public final Panel panel;
    public final IdeDrives drives;
    public final GuestMemory memory;
    public final TrapLog traps;

    private final InputFeeder feeder;
    private final Map<String, Stateful> harnessParts;
    private final List<IntConsumer> terminals = new ArrayList<>();
    private final Queue<Appointment> appointments = new PriorityQueue<>(Comparator.comparingLong(Appointment::cycle));
    private Consumer<String> notices = notice -> {};
    private Runnable newCourse = () -> {};
    private boolean stopRequested;
    private boolean stopsForInput;
    private @Nullable Supplier<String> stuck;
    private HealthMonitor monitor = HealthMonitor.NONE;
    private @Nullable Snapshot origin;
    private long bytesPrinted;

    /** What is printed again after going back in time is not shown again. */
    private long bytesShown;

    /** Throws {@link BadInputException} if the media do not fit the board. */
    public Machine(MachineConfig config, Media media, List<Bus.Port> extraDevices) {
        this.config = config;
        this.media = media;
        hardware = new Hardware(config, extraDevices, this::print, this::notice, this::inputMayCome);
        clock = hardware.clock;
        cpu = hardware.cpu;
        core = hardware.core;
        idleSkipper = new IdleSkipper(core);
        input = new InputLog(clock);
        panel = new Panel(hardware, input);
        drives = new IdeDrives(hardware.bus);
        feeder = new InputFeeder(input, hardware, idleSkipper);
        memory = new GuestMemory(cpu);
        traps = new TrapLog(core);
        core.hooks.addListener(traps);

        Loader.load(this);
        harnessParts = TestBench.attach(
                new Guest(board(), program(), core, memory, hardware.cable, feeder::read, this::notice));
        DriveWatch.attachIfNeeded(this);
        core.hooks.addListener(new Notices(this));
    }

    public Board board() {
        return config.board();
    }

    public Program program() {
        return media.program();
    }

    public DebugInfo debugInfo() {
        return program().debugInfo().get();
    }

    /** Runs until that cycle has ended, the guest ends, a guard stops it or {@link #requestStop} is called. */
    public void runUntil(long limit) {
        stopRequested = false;
        while (clock.now < limit && core.haltReason() == HaltReason.NONE && !stopRequested) {
            core.loop.run(core.isMidCycle() ? clock.now + 1 : prepareRun(limit));
            if (core.isMidCycle()) {
                break;
            }
            stopRequested |= core.loop.wasStoppedByCondition();
            if (clock.fireDueEvents()) {
                disturb();
            }
            if (idleSkipper.update()) {
                feeder.look();
                monitor.checkUp();
                stopRequested |= stopsForInput && awaitsInput();
            }
            if (core.isSleeping() && !cpu.interruptCanCome()) {
                core.end(HaltReason.SLEEPS, 0);
            }
        }
        input.reached(clock.now);
    }

    /** Returns the cycle to which the core may run. */
    private long prepareRun(long limit) {
        long horizon = Math.min(limit, keepAppointments());
        feeder.typeIfAwaited();
        if (panel.catchUp()) {
            disturb();
        }
        horizon = Math.min(
                Math.min(horizon, panel.nextTouch()), Math.min(idleSkipper.nextUpdate(), feeder.nextArrival()));
        if (stopRequested) {
            return clock.now;
        }
        idleSkipper.skipTowards(Math.min(horizon, clock.nextEvent()));
        return horizon;
    }

    /**
     * Has {@link #runUntil} call the action once that cycle has ended, before it runs another. There it may add and
     * remove observers and triggers. The run does not notice, and snapshots do not keep it.
     */
    public void at(long cycle, Runnable action) {
        appointments.add(new Appointment(cycle, action));
        clock.deadline = Math.min(clock.deadline, Math.max(cycle, clock.now));
    }

    /** Returns the cycle of the next one. */
    private long keepAppointments() {
        while (!appointments.isEmpty() && appointments.element().cycle() <= clock.now) {
            appointments.remove().action().run();
        }
        return appointments.isEmpty() ? Clock.NEVER : appointments.element().cycle();
    }

    /** From a listener or an observer: makes {@link #runUntil} return at the end of this cycle. */
    public void requestStop() {
        stopRequested = true;
        clock.pause();
    }

    /** Stops the run, with a diagnosis of why the guest will never get anywhere. That is worded once it has stopped. */
    public void declareStuck(Supplier<String> diagnosis) {
        if (stuck == null && !core.hooks.isReplaying()) {
            stuck = diagnosis;
            requestStop();
        }
    }

    public HealthMonitor monitor() {
        return monitor;
    }

    /** Before the first snapshot, since the monitor's state is part of each. */
    public void setMonitor(HealthMonitor newMonitor) {
        monitor = newMonitor;
    }

    /** The diagnosis, if there has been one since this was last called. */
    public Optional<String> takeDiagnosis() {
        Optional<String> diagnosis = Optional.ofNullable(stuck).map(Supplier::get);
        stuck = null;
        return diagnosis;
    }

    /** To be called after registers, memory or the PC were changed from outside. The run takes a new course from here. */
    public void changedFromOutside() {
        core.refetch();
        disturb();
        input.forgetFuture();
        panel.forgetFuture();
        bytesShown = bytesPrinted;
        newCourse.run();
    }

    /** Sets who is told of {@link #changedFromOutside}. */
    public void onNewCourse(Runnable receiver) {
        newCourse = receiver;
    }

    /** Adds a receiver of the bytes that the guest prints. */
    public void addTerminal(IntConsumer terminal) {
        terminals.add(terminal);
    }

    public void removeTerminal(IntConsumer terminal) {
        terminals.remove(terminal);
    }

    /** While set, {@link #runUntil} returns as soon as the guest {@link #awaitsInput}. */
    public void stopWhenInputIsAwaited(boolean stop) {
        stopsForInput = stop;
    }

    /** Sets the receiver of remarks for the user, such as an access to where nothing is mapped. */
    public void onNotice(Consumer<String> receiver) {
        notices = receiver;
    }

    public void notice(String text) {
        notices.accept(Printable.lines(text));
    }

    /** How many bytes have been sent but not typed yet. */
    public int untypedBytes() {
        return feeder.untyped();
    }

    /** Whether the guest has taken all input and waits for more. */
    public boolean awaitsInput() {
        return feeder.awaitsInput();
    }

    /** For a terminal: whether the byte that it is being given repeats the one that was just typed. */
    public boolean isEchoing() {
        return feeder.isEchoing();
    }

    /** False once the input has ended, and all of it is typed. */
    public boolean inputMayCome() {
        return feeder.mayTypeMore();
    }

    public Snapshot snapshot() {
        Map<String, int[][]> pages = new LinkedHashMap<>();
        hardware.memories().forEach((name, each) -> pages.put(name, each.snapshot()));
        cpu.mmu.forgetWritablePages();
        return new Snapshot(clock.now, State.save(this::transfer), pages);
    }

    /** Goes back, or forward, to a snapshot of this run. The input log stays as it is. */
    public void restore(Snapshot snapshot) {
        hardware.memories().forEach((name, each) -> {
            int[][] pages = snapshot.memories().get(name);
            if (pages != null) {
                each.restore(pages);
            }
        });
        State.restore(this::transfer, snapshot.state());
        stuck = null;
    }

    /** What {@link #resume} needs beside a snapshot. */
    public byte[] untypedInput() {
        return feeder.untypedBytes();
    }

    /** Makes a new machine go on from the snapshot of another with the same configuration. */
    public void resume(Snapshot snapshot, byte[] untypedInput) {
        restore(snapshot);
        origin = snapshot;
        feeder.rewind();
        input.send(untypedInput);
        bytesShown = bytesPrinted;
    }

    /** Makes a new machine with the same configuration run as another has, from that one's start and with its input. */
    public void retrace(Machine other) {
        if (other.origin != null) {
            resume(other.origin, new byte[0]);
        }
        input.copyFrom(other.input);
        panel.copyFrom(other.panel);
    }

    private void disturb() {
        if (idleSkipper.isIdle()) {
            feeder.stopWaiting();
        }
        idleSkipper.disturb();
    }

    private void print(int value) {
        feeder.guestPrinted(value);
        if (++bytesPrinted > bytesShown) {
            bytesShown = bytesPrinted;
            for (int i = 0; i < terminals.size(); i++) {
                terminals.get(i).accept(value);
            }
        }
    }

    private void transfer(State state) {
        hardware.transferSections(state);
        state.section("idle", idleSkipper);
        state.section("input", feeder);
        state.section("output", output -> bytesPrinted = output.of(bytesPrinted));
        state.section("traps", traps);
        harnessParts.forEach(state::section);
        if (!monitor.equals(HealthMonitor.NONE)) {
            state.section("diagnosis", monitor);
        }
    }
}
