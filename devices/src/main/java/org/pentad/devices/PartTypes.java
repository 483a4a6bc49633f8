package org.pentad.devices;

import java.util.List;
import java.util.Optional;

/** Every type of part. A new device needs one line here. */
public final class PartTypes {
    public static final List<PartType> ALL = List.of(
            MemoryType.RAM,
            MemoryType.MIRRORED_RAM,
            MemoryType.TEXT,
            MemoryType.ROM,
            Flash.TYPE,
            SimpleSerial.TYPE,
            Uart16550.TYPE,
            BuaaTimer.TYPE,
            InterruptGenerator.TYPE,
            NscsccConfreg.TYPE,
            Constant.TYPE,
            Pic8259.TYPE,
            Elcr.TYPE,
            Pit8254.TYPE,
            RealTimeClock.TYPE,
            Ide.TYPE,
            IdeControl.TYPE,
            KeyboardController.TYPE,
            PrinterPort.TYPE,
            PowerControl.TYPE,
            Gt64120.TYPE,
            MaltaFpga.TYPE,
            PanelRegister.LEDS,
            PanelRegister.DIGITS,
            PanelRegister.SWITCHES,
            PanelRegister.BUTTONS,
            MarsConsole.TYPE,
            Display.TYPE,
            Keyboard.TYPE);

    private PartTypes() {}

    public static Optional<PartType> named(String id) {
        return ALL.stream().filter(type -> type.id().equals(id)).findFirst();
    }
}
