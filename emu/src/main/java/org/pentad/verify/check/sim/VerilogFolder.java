package org.pentad.verify.check.sim;

import static org.pentad.util.BadInputException.refuseIf;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pentad.util.BadInputException;
import org.pentad.util.TextFiles;

/** All Verilog in a folder, with the benches, old copies and dead files that such folders hold. */
final class VerilogFolder {
    static final int MAX_FILES = 2000;
    private static final int MAX_DEPTH = 12;
    private static final Pattern SOURCE = Pattern.compile("(?i).*\\.(s?v|s?vh|h|inc)");
    private static final Pattern OLD_COPY =
            Pattern.compile("(?i)(^|[^a-z])(old|bak|backup|copy)([^a-z]|$)|\u526f\u672c|\u5907\u4efd");
    private static final List<String> TOP_NAMES = List.of("mips", "mycpu_top");

    final Path root;

    /** By their paths from the root. */
    final Map<Path, VerilogText> texts = new TreeMap<>();

    private final List<VerilogModule> modules = new ArrayList<>();

    VerilogFolder(Path root, @Nullable Charset encoding) {
        this.root = root;
        List<Path> files = WorkFolder.filesIn(root, MAX_DEPTH).stream()
                .filter(file -> SOURCE.matcher(file.toString()).matches())
                .toList();
        refuseIf(files.isEmpty(), root + ": has no Verilog file, named *.v or *.sv");
        refuseIf(
                files.size() > MAX_FILES,
                root + ": has more than " + MAX_FILES + " Verilog files; name the folder of one CPU");
        for (Path file : files) {
            VerilogText text =
                    new VerilogText(TextFiles.read(root.resolve(file), encoding).text());
            texts.put(file, text);
            modules.addAll(text.modules(file));
        }
    }

    VerilogModule top() {
        List<VerilogModule> named = modules.stream()
                .filter(module -> TOP_NAMES.contains(module.name().toLowerCase(Locale.ROOT)))
                .toList();
        List<VerilogModule> tops = (named.isEmpty() ? roots() : named)
                .stream().filter(module -> CpuPorts.of(module).isPresent()).toList();
        if (tops.isEmpty()) {
            String lack = "has no module mips or mycpu_top, and no other with the ports of a course's CPU";
            if (!named.isEmpty()) {
                VerilogModule first = named.get(0);
                lack = "module %s in %s has ports that pentad has no test bench for (%s)"
                        .formatted(first.name(), first.file(), String.join(", ", first.ports()));
            }
            throw new BadInputException(root + ": " + lack
                    + ". For any other CPU, give a command that runs code.txt and prints the log, with --command");
        }
        tops = preferring(
                tops, module -> !OLD_COPY.matcher(module.file().toString()).find());
        List<VerilogModule> rivals = tops;
        tops = preferring(
                tops,
                module -> rivals.stream().allMatch(other -> folder(other.file()).startsWith(folder(module.file()))));
        tops = preferring(tops, VerilogFolder::hasOwnFile);
        List<String> paths =
                tops.stream().map(top -> "\n  " + root.resolve(top.file())).toList();
        refuseIf(tops.size() > 1, root + ": holds more than one CPU; name the folder of one:" + String.join("", paths));
        return tops.get(0);
    }

    /** The modules that have parts, and that nothing but a test bench uses. */
    private List<VerilogModule> roots() {
        Set<String> names = modules.stream().map(VerilogModule::name).collect(Collectors.toSet());
        Set<String> used = modules.stream()
                .filter(module -> !module.ports().isEmpty())
                .flatMap(module -> module.instanceTypes().stream())
                .collect(Collectors.toSet());
        return modules.stream()
                .filter(module -> !used.contains(module.name()))
                .filter(module ->
                        module.body().contains("$readmem") || !Collections.disjoint(module.instanceTypes(), names))
                .toList();
    }

    /** Of the modules with that name, the one that belongs to the top module. */
    Optional<VerilogModule> module(String name, Path topFile) {
        return modules.stream()
                .filter(module -> module.name().equals(name))
                .min(Comparator.comparing(VerilogModule::file, nearestTo(topFile))
                        .thenComparing(module -> !hasOwnFile(module)));
    }

    /** The file that an {@code `include} means, though its path may be that of another computer. */
    Optional<Path> included(String name, Path includer) {
        String path = name.replace('\\', '/');
        String beside = folder(includer).toString().replace('\\', '/') + "/" + path;
        String last = path.substring(path.lastIndexOf('/') + 1);
        return texts.keySet().stream()
                .filter(file -> file.getFileName().toString().equalsIgnoreCase(last))
                .min(Comparator.<Path, Boolean>comparing(file -> !isAt(file, beside))
                        .thenComparing(nearestTo(includer)));
    }

    private static boolean isAt(Path file, String path) {
        try {
            return Path.of(path).normalize().equals(folder(file).resolve(file.getFileName()));
        } catch (InvalidPathException foreign) {
            return false;
        }
    }

    /** ISE lets a file use the macros of another that it does not include. */
    Optional<Path> definerOf(String macro, Path user) {
        return texts.entrySet().stream()
                .filter(file -> file.getValue().definedMacros().contains(macro))
                .map(Map.Entry::getKey)
                .min(nearestTo(user));
    }

    private static Comparator<Path> nearestTo(Path file) {
        return Comparator.<Path, Boolean>comparing(other -> OLD_COPY.matcher(folder(file)
                                .relativize(folder(other).resolve(other.getFileName()))
                                .toString())
                        .find())
                .thenComparingInt(other -> {
                    String way = folder(file).relativize(folder(other)).toString();
                    return way.isEmpty() ? 0 : Path.of(way).getNameCount() + (way.startsWith("..") ? MAX_DEPTH : 0);
                });
    }

    /** Under a made-up root, so that the topmost folder has a name too. */
    private static Path folder(Path file) {
        return Objects.requireNonNull(Path.of("root").resolve(file).getParent());
    }

    private static boolean hasOwnFile(VerilogModule module) {
        String fileName = module.file().getFileName().toString();
        return fileName.replaceFirst("\\.\\w+$", "").equalsIgnoreCase(module.name());
    }

    private static List<VerilogModule> preferring(List<VerilogModule> all, Predicate<VerilogModule> better) {
        List<VerilogModule> some = all.stream().filter(better).toList();
        return some.isEmpty() ? all : some;
    }
}
