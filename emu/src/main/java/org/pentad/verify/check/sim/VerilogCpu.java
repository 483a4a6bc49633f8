package org.pentad.verify.check.sim;

import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pentad.util.ControlCharacters;

/** One CPU out of a folder: its top module, and the files that this reaches. */
public final class VerilogCpu {
    public final CpuPorts ports;
    final VerilogModule top;

    private final VerilogFolder folder;
    private final Map<String, VerilogModule> reached = new LinkedHashMap<>();

    /** For the simulator's command line, each after those whose macros it needs. */
    private final Set<Path> sources = new LinkedHashSet<>();

    private final Set<Path> files = new HashSet<>();
    private final Set<String> macros = new HashSet<>();

    /** Throws {@link BadInputException} unless the folder holds one CPU of a known kind. */
    public VerilogCpu(Path root, @Nullable Charset encoding) {
        folder = new VerilogFolder(root, encoding);
        top = folder.top();
        ports = CpuPorts.of(top).orElseThrow();
        reach(top);
        reached.values().forEach(module -> add(module.file(), true));
    }

    private void reach(VerilogModule module) {
        if (reached.putIfAbsent(module.name(), module) == null) {
            module.instanceTypes()
                    .forEach(type -> folder.module(type, top.file()).ifPresent(this::reach));
        }
    }

    private void add(Path file, boolean isSource) {
        if (!files.add(file)) {
            return;
        }
        VerilogText text = text(file);
        macros.addAll(text.definedMacros());
        for (String name : text.includes()) {
            folder.included(name, file).ifPresent(other -> add(other, hasModules(other)));
        }
        for (String macro : text.usedMacros()) {
            if (!macros.contains(macro)) {
                folder.definerOf(macro, file).ifPresent(other -> add(other, true));
            }
        }
        if (isSource) {
            sources.add(file);
        }
    }

    private VerilogText text(Path file) {
        return Objects.requireNonNull(folder.texts.get(file));
    }

    /** Such a file is compiled once, however many include it. */
    private boolean hasModules(Path file) {
        return !text(file).modules(file).isEmpty();
    }

    /** Such as {@code module mips in src/mips.v, 17 of 21 files}, and the kind of its ports. */
    public String describe() {
        return "module %s in %s, %d of %d files; %s"
                .formatted(top.name(), slashed(top.file()), files.size(), folder.texts.size(), ports.description);
    }

    /** Writes copies that the simulators take, under their own paths, and returns those for the command line. */
    List<String> stage(WorkFolder work) {
        for (Path file : files) {
            Predicate<String> isUsed = name ->
                    reached.containsKey(name) && reached.get(name).file().equals(file);
            String used = text(file).rewritten(isUsed, name -> include(name, file));
            if (used.indexOf(0) >= 0) {
                // The simulator would only report a syntax error, in a line that looks right.
                ControlCharacters.refuse(folder.root.resolve(file), used);
            }
            String code = Portability.of(used);
            // One file's `default_nettype none must not reach the next.
            work.write(slashed(file), code + (sources.contains(file) ? "\n`default_nettype wire\n" : "\n"));
        }
        return sources.stream()
                .map(VerilogCpu::slashed)
                .map(name -> name.matches("[-+].*") ? "./" + name : name)
                .toList();
    }

    private String include(String name, Path includer) {
        Path file = folder.included(name, includer).orElse(null);
        return file != null && hasModules(file) ? "" : "`include \"" + (file == null ? name : slashed(file)) + "\"";
    }

    private static String slashed(Path file) {
        return file.toString().replace(File.separatorChar, '/');
    }
}
