package org.pentad.machine;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pentad.board.Board;
import org.pentad.board.Part;
import org.pentad.board.Processor;
import org.pentad.board.Region;
import org.pentad.core.Core;
import org.pentad.core.CycleCause;
import org.pentad.cpu.BuaaCpu;
import org.pentad.cpu.Cpu;
import org.pentad.cpu.Decoder;
import org.pentad.cpu.MipsCpu;
import org.pentad.cpu.RiscVCpu;
import org.pentad.devices.BuaaTimer;
import org.pentad.devices.Bus;
import org.pentad.devices.Clock;
import org.pentad.devices.CountTimer;
import org.pentad.devices.Device;
import org.pentad.devices.Flash;
import org.pentad.devices.InterruptGenerator;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.Memory;
import org.pentad.devices.NscsccConfreg;
import org.pentad.devices.SerialLine;
import org.pentad.devices.SimpleSerial;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.devices.Uart16550;

/** The parts of a board, made and wired together. */
public final class Hardware implements Stateful {
    public final Clock clock = new Clock();
    public final InterruptLines lines = new InterruptLines();
    public final SerialLine cable;
    public final Bus bus;
    public final Cpu cpu;
    public final Core core;

    private final MachineConfig config;
    private final BooleanSupplier inputMayCome;
    private int serialLineBit;
    private @Nullable Uart16550 uart;

    Hardware(MachineConfig config, List<Bus.Port> extraDevices, IntConsumer terminal, BooleanSupplier inputMayCome) {
        this.config = config;
        this.inputMayCome = inputMayCome;
        cable = new SerialLine(terminal);
        int pages = 0;
        for (Region region : config.board().regions()) {
            pages += region.part().isMemory() ? Memory.pagesFor(region.size()) : 0;
        }
        bus = new Bus(pages);
        for (Region region : config.board().regions()) {
            if (region.part().isMemory()) {
                bus.addBank(
                        region.base(), region.size(), region.part() != Part.ROM, region.part() == Part.MIRRORED_RAM);
            } else {
                bus.addDevice(region.part().words, region.base(), region.size(), device(region));
            }
        }
        for (Bus.Port port : extraDevices) {
            bus.addDevice(port.name(), port.base(), port.size(), port.device());
        }
        cpu = processor(new Decoder(config.board().processor().isa(), new InstructionSubset(config)));
        core = Core.create(config.core(), config.design(), cpu, clock, config.delaySlots());
    }

    /** The board's first device of a type. */
    public <T extends Device> Optional<T> find(Class<T> type) {
        for (Bus.Port port : bus.ports()) {
            if (type.isInstance(port.device())) {
                return Optional.of(type.cast(port.device()));
            }
        }
        return Optional.empty();
    }

    /** Whether a byte typed now would interrupt the guest. */
    boolean inputWouldInterrupt() {
        return (cpu.enabledLines() & serialLineBit) != 0 && (uart == null || uart.interruptsOnInput());
    }

    private Device device(Region region) {
        return switch (region.part()) {
            case FLASH -> new Flash(config.flashBus());
            case SIMPLE_SERIAL -> new SimpleSerial(cable, serialInterrupt(region));
            case UART_16550 -> {
                Uart16550 made = new Uart16550(cable, serialInterrupt(region));
                uart = made;
                yield made;
            }
            case COURSE_TIMER -> new BuaaTimer(clock, lines, region.line());
            case INTERRUPT_GENERATOR ->
                new InterruptGenerator(
                        clock,
                        lines,
                        region.line(),
                        config.interruptPcs(),
                        config.interruptCycles(),
                        config.courseYear() >= MachineConfig.CURRENT_COURSE_RULES);
            case CONFIG_REGISTERS -> new NscsccConfreg(clock, cable, config.switches());
            case RAM, MIRRORED_RAM, TEXT, ROM -> throw new IllegalArgumentException(region + " is no device");
        };
    }

    private InterruptLines.InterruptLine serialInterrupt(Region region) {
        InterruptLines.InterruptLine line = lines.connect(
                region.line(), () -> inputMayCome.getAsBoolean() && (uart == null || uart.interruptsOnInput()));
        serialLineBit |= line.bit();
        return line;
    }

    private Cpu processor(Decoder decoder) {
        Processor processor = config.board().processor();
        return switch (processor) {
            case MIPS, NSCSCC -> mips(decoder, CountTimer.Style.STANDARD);
            case MIPS_QEMU -> mips(decoder, CountTimer.Style.HALF_RATE);
            case MIPS_2015 -> mips(decoder, CountTimer.Style.RESTARTING);
            case BUAA_P6, BUAA_P7 -> new BuaaCpu(decoder, bus, lines, processor == Processor.BUAA_P7);
            case RV32 -> new RiscVCpu(decoder, bus, lines, clock, this::instructions);
        };
    }

    private long instructions() {
        return core.counters().cycles(CycleCause.USEFUL);
    }

    private MipsCpu mips(Decoder decoder, CountTimer.Style style) {
        Board board = config.board();
        CountTimer timer = new CountTimer(style, clock, lines);
        return new MipsCpu(
                decoder, bus, lines, clock, timer, board.tlbEntries(), board.processor() == Processor.MIPS_2015);
    }

    /** RAM and ROM, and then the flash chip if there is one. */
    List<Memory> memories() {
        return find(Flash.class)
                .map(flash -> List.of(bus.memory, flash.cells()))
                .orElse(List.of(bus.memory));
    }

    @Override
    public void transfer(State state) {
        clock.transfer(state);
        lines.transfer(state);
        cable.transfer(state);
        for (Bus.Port port : bus.ports()) {
            port.device().transfer(state);
        }
        cpu.transfer(state);
        core.transfer(state);
    }
}
