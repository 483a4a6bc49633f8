package org.pentad.setup;

import java.util.List;
import org.pentad.core.design.CoreKind;
import org.pentad.core.design.PipelineDesign;
import org.pentad.machine.Machine;
import org.pentad.machine.MachineConfig;
import org.pentad.machine.Media;

/**
 * A machine that is ready to be built, any number of times.
 *
 * @param summary what was chosen, in one line for the user
 */
public record Plan(MachineConfig config, Media media, String summary) {
    public Machine build() {
        return new Machine(config, media, List.of());
    }

    public Plan withCore(CoreKind core, PipelineDesign design) {
        return new Plan(config.withCore(core, design), media, summary);
    }
}
