package org.pentad.study.compare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pentad.emu.board.Board;
import org.pentad.emu.core.design.CoreDesign;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.core.design.DesignChoices;
import org.pentad.emu.core.design.DesignKey;
import org.pentad.emu.core.design.IneffectiveOptions;
import org.pentad.emu.core.design.Preset;
import org.pentad.emu.machine.MachineConfig;
import org.pentad.run.setup.Plan;
import org.pentad.util.BadInputException;
import org.pentad.util.ReportText;

/** Every combination of some options' values, for each of some programs. Without options, its one axis is the usual designs. */
public final class Sweep {
    static final int MAX_ROWS = 10_000;

    private static final String DESIGN = "design";

    /** A program, with delay slots as given, or else as the options and the board have them. */
    public record Variant(String program, @Nullable Boolean delaySlots) {
        String label() {
            String name = program.isEmpty() ? "the board" : Fingerprints.portable(program);
            return delaySlots == null ? name : name + (delaySlots ? " with" : " without") + " delay slots";
        }
    }

    /** One row that is to be run. {@code design} is null if the combination makes no sense, for the {@code reason}. */
    record Point(
            Variant variant,
            Map<String, String> varied,
            @Nullable ComparedDesign design,
            String reason) {}

    /** Empty in a plain comparison: the usual designs on one program, which their cores and presets name. */
    final List<String> keys;

    final List<Point> points = new ArrayList<>();

    private final List<Axis> axes;
    private final Function<Variant, Plan> planner;
    private final Map<Variant, Plan> plans = new LinkedHashMap<>();
    private final Set<String> remarks = new LinkedHashSet<>();

    /** Throws {@link BadInputException} if a program is bad, or no combination makes sense. */
    public Sweep(
            List<String> programs,
            Function<Variant, Plan> planner,
            DesignChoices fixed,
            List<Axis> axes,
            boolean inShards) {
        this.planner = planner;
        this.axes = axes;
        boolean namesDesigns = axes.isEmpty() && (inShards || programs.size() > 1);
        keys = namesDesigns ? List.of(DESIGN) : axes.stream().map(Axis::key).toList();
        refuseRepeats(keys, "--vary names %s twice; give all its values at once");
        refuseRepeats(programs, "%s is named twice");
        double runs = axes.stream().mapToDouble(axis -> axis.values().size()).reduce(programs.size(), (a, b) -> a * b);
        if (runs > MAX_ROWS) {
            throw new BadInputException("a sweep has up to " + ReportText.count(MAX_ROWS) + " runs; vary fewer values");
        }
        programs.forEach(
                program -> points.addAll(axes.isEmpty() ? usualDesigns(program, fixed) : combine(program, fixed)));
        if (noneRuns(points)) {
            throw new BadInputException("no combination makes sense. The first: " + points.get(0).reason);
        }
        fixed.values().keySet().forEach(key -> remarkOn(key).ifPresent(remarks::add));
    }

    /** Only what holds for every design that takes the option. */
    private Optional<String> remarkOn(DesignKey key) {
        Set<Optional<String>> said = new HashSet<>();
        for (Point point : points) {
            if (point.design != null && key.suits(point.design.core())) {
                MachineConfig config = plan(point.variant).config();
                said.add(IneffectiveOptions.of(
                                point.design.design(),
                                config.delaySlots(),
                                config.board().isa(),
                                config.instructions())
                        .remark(key));
            }
        }
        return said.size() == 1 ? said.iterator().next() : Optional.empty();
    }

    private static void refuseRepeats(List<String> names, String message) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw new BadInputException(message.replace("%s", name));
            }
        }
    }

    static boolean noneRuns(List<Point> points) {
        return points.stream().allMatch(point -> point.design == null);
    }

    /** For the user, before the runs. */
    public List<String> remarks() {
        return Stream.concat(plans.values().stream().flatMap(plan -> plan.remarks().stream()), remarks.stream())
                .distinct()
                .toList();
    }

    /** Adds the programs, in their order, and what each has in its machine at the start. */
    void describe(Fingerprints inputs) {
        inputs.add(
                "the list of programs",
                plans.keySet().stream().map(Variant::label).collect(Collectors.joining("\n")));
        plans.forEach((variant, plan) -> inputs.addMachine("what is loaded for " + variant.label(), plan));
    }

    Plan plan(Variant variant) {
        return plans.computeIfAbsent(variant, planner);
    }

    private List<Point> usualDesigns(String program, DesignChoices fixed) {
        Variant variant = new Variant(program, null);
        return ComparedDesign.lineUp(plan(variant).config(), fixed).stream()
                .map(design ->
                        new Point(variant, keys.isEmpty() ? Map.of() : Map.of(DESIGN, design.name()), design, ""))
                .toList();
    }

    /** On MIPS, the usual preset leaves nothing to predict. Whoever varies only predictors means a pipeline that does. */
    private List<Point> combine(String program, DesignChoices fixed) {
        List<Point> usual = combinations(program, fixed, Map.of());
        Board board = plan(usual.get(0).variant).config().board();
        boolean presetIsOpen = fixed.preset() == null
                && !keys.contains("hazards")
                && board.defaults().design().preset() == null;
        if (presetIsOpen && noneRuns(usual)) {
            List<Point> predicting = combinations(program, fixed.withPreset(Preset.BRANCH_EX), Map.of());
            if (!noneRuns(predicting)) {
                remarks.add(
                        "no combination makes sense where branches resolve in D, so the sweep runs with --hazards branch-ex");
                return predicting;
            }
        }
        return usual;
    }

    /** Those in which the first axes have the {@code chosen} values. */
    private List<Point> combinations(String program, DesignChoices fixed, Map<String, String> chosen) {
        if (chosen.size() == axes.size()) {
            return List.of(point(program, fixed, chosen));
        }
        Axis next = axes.get(chosen.size());
        List<Point> all = new ArrayList<>();
        for (String value : next.values()) {
            Map<String, String> longer = new LinkedHashMap<>(chosen);
            longer.put(next.key(), value);
            all.addAll(combinations(program, fixed, longer));
        }
        return all;
    }

    private Point point(String program, DesignChoices fixed, Map<String, String> varied) {
        Variant variant = new Variant(program, Axis.delaySlots(varied));
        Plan plan = plan(variant);
        Board board = plan.config().board();
        try {
            DesignChoices choices =
                    apply(false, fixed, varied).over(board.defaults().design());
            // A setting changes the cache that an option or the board has described.
            choices = apply(true, choices, varied);
            Preset usual = board.cpu().usualPreset();
            CoreKind core = choices.coreOrPipeline();
            CoreDesign design = choices.design(usual, plan.config().delaySlots());
            plan.config().withCore(core, design).check();
            Preset preset = core == CoreKind.PIPELINE ? Objects.requireNonNullElse(choices.preset(), usual) : null;
            return new Point(variant, varied, new ComparedDesign(core, preset, design, List.of()), "");
        } catch (BadInputException e) {
            return new Point(variant, varied, null, String.valueOf(e.getMessage()));
        }
    }

    private DesignChoices apply(boolean settings, DesignChoices to, Map<String, String> varied) {
        DesignChoices choices = to;
        for (Axis axis : axes) {
            if (axis.isSetting() == settings) {
                choices = axis.apply(choices, Objects.requireNonNull(varied.get(axis.key())));
            }
        }
        return choices;
    }
}
