package org.pentad.emu.machine;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.pentad.devices.Bus;
import org.pentad.devices.Clock;
import org.pentad.devices.Device;
import org.pentad.devices.DeviceType;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.Memory;
import org.pentad.devices.MemoryType;
import org.pentad.devices.SerialLine;
import org.pentad.devices.State;
import org.pentad.devices.Wiring;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Part;
import org.pentad.emu.core.Core;
import org.pentad.emu.core.HaltReason;
import org.pentad.emu.core.shortcut.FastForward;
import org.pentad.emu.cpu.Cpu;

/** The parts of a board, made and wired together. */
public final class Hardware {
    /** The name of RAM and ROM among {@link #memories}. */
    public static final String MAIN_MEMORY = "main";

    /** For {@link #listenTo}: what a guest prints by a call, and not through a port. */
    public static final String HOST_CALLS = "host calls";

    public final Clock clock = new Clock();
    public final InterruptLines lines = new InterruptLines();
    public final SerialLine cable;
    public final Bus bus;
    public final Cpu cpu;
    public final Core core;

    /** Who gets what is sent to each port but the console. */
    private final Map<String, IntConsumer> otherPorts = new HashMap<>();

    Hardware(
            MachineConfig config,
            List<Bus.Port> extraDevices,
            IntConsumer terminal,
            Consumer<String> notices,
            BooleanSupplier inputMayCome) {
        Board board = config.board();
        cable = new SerialLine(terminal, inputMayCome);
        bus = new Bus(board.memoryPages());
        String console = board.consoleName();
        for (Part part : board.parts()) {
            if (part.type() instanceof DeviceType type) {
                SerialLine own = part.name().equals(console) ? cable : looseCable(part, notices);
                Wiring wiring = new Wiring(
                        clock, board.clockHz(), lines, part.line(), own, notices, this::reset, part.settings());
                Device device = type.factory().apply(wiring);
                bus.add(new Bus.Port(part.name(), type.description(), part.base(), part.size(), device));
            } else if (part.type() instanceof MemoryType type) {
                bus.addBank(part.name(), type, part.base(), part.size(), part.settings());
            }
        }
        extraDevices.forEach(bus::add);
        cpu = board.cpu().create(config.instructions(), bus, lines, clock, this::instructions);
        core = Core.create(config.core(), config.design(), cpu, clock, config.delaySlots());
        core.loop.setFastPath(new FastForward(core));
        if (!board.cpu().hasExceptions()) {
            core.forbidExceptions();
        }
    }

    private SerialLine looseCable(Part part, Consumer<String> notices) {
        IntConsumer send = value -> {
            IntConsumer receiver = otherPorts.get(part.name());
            if (receiver == null) {
                otherPorts.put(part.name(), unheard -> {});
                notices.accept(
                        "the guest sends to the port '%s', which leads nowhere; the console is the part named '%s'"
                                .formatted(part.name(), Board.CONSOLE));
            } else if (!core.hooks.isReplaying()) {
                receiver.accept(value);
            }
        };
        return new SerialLine(send, () -> false);
    }

    /** Adds a receiver of what the guest sends to a port other than the console. */
    public void listenTo(String port, IntConsumer receiver) {
        otherPorts.merge(port, receiver, IntConsumer::andThen);
    }

    /** It goes to the console unless somebody listens for it. */
    void printForHostCall(int value) {
        IntConsumer receiver = otherPorts.get(HOST_CALLS);
        if (receiver == null) {
            cable.print(value);
        } else if (!core.hooks.isReplaying()) {
            receiver.accept(value);
        }
    }

    private void reset() {
        core.end(HaltReason.RESET, 0);
    }

    /** Whether a byte typed now would interrupt the guest. */
    boolean inputWouldInterrupt() {
        return (cpu.enabledLines() & cable.linesRaisedByInput()) != 0;
    }

    private long instructions() {
        return core.counters().instructions();
    }

    /** RAM and ROM, and the storage of each device that has any. */
    public Map<String, Memory> memories() {
        Map<String, Memory> memories = new LinkedHashMap<>();
        memories.put(MAIN_MEMORY, bus.memory);
        for (Bus.Port port : bus.ports()) {
            port.device().storage().ifPresent(storage -> memories.put("device/" + port.name(), storage));
        }
        return memories;
    }

    void transferSections(State state) {
        state.section("clock", clock);
        state.section("interrupt-lines", lines);
        state.section("serial-line", cable);
        for (Bus.Port port : bus.ports()) {
            state.section("device/" + port.name(), port.device());
        }
        state.section("cpu", cpu);
        state.section("core", core);
    }
}
