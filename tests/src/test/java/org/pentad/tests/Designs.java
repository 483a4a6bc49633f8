package org.pentad.tests;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.pentad.board.Boards;
import org.pentad.core.design.CacheDesign;
import org.pentad.core.design.ForwardingPath;
import org.pentad.core.design.PipelineDesign;
import org.pentad.core.design.Prediction;
import org.pentad.core.design.Preset;
import org.pentad.core.design.Stage;
import org.pentad.image.Program;
import org.pentad.setup.Plan;
import org.pentad.setup.Programs;
import org.pentad.setup.Setup;

/** Machines for tests that look inside, and random pipeline designs for them. */
final class Designs {
    static final List<Preset> PROTECTED =
            List.of(Preset.CLASSIC, Preset.BYPASS_ID, Preset.BRANCH_EX, Preset.NO_FORWARDING);

    private Designs() {}

    static Plan plan(Program program, boolean delaySlots) {
        Setup setup = new Setup();
        setup.program = program;
        setup.board = Boards.MIPSSIM;
        setup.ramBytes = 2 << 20;
        setup.delaySlots = delaySlots;
        return setup.plan();
    }

    static Plan plan(String program) {
        Setup setup = new Setup();
        Programs.choose(setup, program);
        return setup.plan();
    }

    /** One of the presets for the first few seeds, and then any mix of the finer options that makes sense. */
    static PipelineDesign forSeed(int seed, boolean delaySlots, boolean caches) {
        if (seed < 2 * PROTECTED.size()) {
            return PROTECTED.get(seed / 2).design();
        }
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Set<ForwardingPath> paths = EnumSet.range(ForwardingPath.E_TO_D, ForwardingPath.M_OUTPUT_TO_D);
        paths.removeIf(path -> random.nextBoolean());
        Stage branchStage = random.nextBoolean() ? Stage.D : Stage.E;
        Prediction prediction = Prediction.values()[random.nextInt(delaySlots && branchStage == Stage.D ? 2 : 5)];
        boolean hasBuffer = prediction.guessesTaken() && (branchStage == Stage.D || random.nextBoolean());
        return new PipelineDesign(
                paths,
                true,
                branchStage,
                prediction,
                hasBuffer ? 4 << random.nextInt(5) : 0,
                1 + random.nextInt(6),
                1 + random.nextInt(6),
                1 + random.nextInt(20),
                random.nextBoolean(),
                random.nextInt(3) == 0,
                caches && random.nextBoolean() ? cache(random) : null,
                caches && random.nextBoolean() ? cache(random) : null);
    }

    /** The first design from a seed on that has both caches. */
    static PipelineDesign withUnits(int seed) {
        return IntStream.iterate(100 * seed, each -> each + 1)
                .mapToObj(each -> forSeed(each & Integer.MAX_VALUE, true, true))
                .filter(design -> design.instructionCache() != null && design.dataCache() != null)
                .findFirst()
                .orElseThrow();
    }

    private static CacheDesign cache(Random random) {
        return new CacheDesign(
                128 << random.nextInt(4),
                1 << random.nextInt(3),
                4 << random.nextInt(4),
                CacheDesign.Replacement.values()[random.nextInt(3)],
                random.nextBoolean(),
                1 + random.nextInt(8));
    }
}
