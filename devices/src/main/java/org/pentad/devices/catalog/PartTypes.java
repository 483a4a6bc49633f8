package org.pentad.devices.catalog;

import java.util.List;
import java.util.Optional;
import org.pentad.devices.BuaaTimer;
import org.pentad.devices.Constant;
import org.pentad.devices.Flash;
import org.pentad.devices.Gt64120;
import org.pentad.devices.Ide;
import org.pentad.devices.InterruptGenerator;
import org.pentad.devices.MaltaFpga;
import org.pentad.devices.MarsConsole;
import org.pentad.devices.MemoryType;
import org.pentad.devices.NscsccConfreg;
import org.pentad.devices.PartType;
import org.pentad.devices.Pic8259;
import org.pentad.devices.RealTimeClock;
import org.pentad.devices.SimpleSerial;
import org.pentad.devices.Uart16550;
import org.pentad.devices.panel.Display;
import org.pentad.devices.panel.Keyboard;
import org.pentad.devices.panel.PanelRegister;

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
            RealTimeClock.TYPE,
            Ide.TYPE,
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
