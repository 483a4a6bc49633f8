package org.pentad.generate;

import static org.pentad.generate.Model.WORD;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pentad.files.BadInputException;
import org.pentad.isa.Spec;

/** Writes a random program as assembly for MARS. It deals fragments like cards: none comes twice before all have. */
public final class Generator {
    public static final int MIN_LENGTH = 32;

    private static final int TEXT_END = 0x7000;
    private static final int TRIES = 60;
    private static final int HALT_WORDS = 2;
    private static final int DISABLING_WORDS = 3;
    private static final List<String> NEEDED = List.of("ori", "beq");

    private final Recipe recipe;
    private final Composer composer;
    private final Draft draft;
    private final @Nullable Exceptions exceptions;

    private Generator(Recipe recipe) {
        this.recipe = recipe;
        composer = new Composer(new Dice(recipe.seed()), new Repertoire(recipe.instructions()));
        draft = composer.draft;
        exceptions = recipe.exceptions() ? new Exceptions(composer, recipe.courseYear()) : null;
    }

    public static String generate(Recipe recipe) {
        Generator generator = new Generator(recipe);
        generator.check();
        return generator.program();
    }

    /** The chosen instructions that no program will hold, since a write log cannot judge them. */
    public static List<String> unused(Recipe recipe) {
        return recipe.instructions().stream()
                .filter(spec -> !Repertoire.isOrdinary(spec) && !isUsedAnyway(spec, recipe.exceptions()))
                .map(spec -> spec.mnemonic)
                .sorted()
                .toList();
    }

    private static boolean isUsedAnyway(Spec spec, boolean withExceptions) {
        String name = spec.mnemonic;
        return name.equals("nop") || (withExceptions && (Exceptions.NEEDED.contains(name) || name.equals("syscall")));
    }

    private void check() {
        int maxLength = ((recipe.exceptions() ? Exceptions.HANDLER : TEXT_END) - Model.TEXT_START) / WORD;
        if (recipe.length() < MIN_LENGTH || recipe.length() > maxLength) {
            throw new BadInputException("the length must be from %s to %s instructions, which is what fits %s"
                    .formatted(
                            MIN_LENGTH,
                            maxLength,
                            recipe.exceptions() ? "below the handler" : "in instruction memory"));
        }
        List<String> needed = new ArrayList<>(NEEDED);
        if (recipe.exceptions()) {
            needed.addAll(Exceptions.NEEDED);
        }
        String missing =
                needed.stream().filter(name -> !composer.repertoire.has(name)).collect(Collectors.joining(", "));
        if (!missing.isEmpty()) {
            throw new BadInputException("the instruction set lacks " + missing + "; a program for this board needs "
                    + String.join(", ", needed));
        }
    }

    private String program() {
        int end = Model.TEXT_START + WORD * (recipe.length() - HALT_WORDS - (exceptions == null ? 0 : DISABLING_WORDS));
        composer.seedRegisters();
        if (exceptions != null) {
            exceptions.enable();
        }
        while (draft.pc() < end) {
            int before = draft.pc();
            deck().forEach(fragment -> write(fragment, end));
            if (draft.pc() == before) {
                composer.filler();
            }
        }
        if (exceptions != null) {
            exceptions.disable();
        }
        draft.fillHoles(() -> composer.tripwire(false).word);
        StringBuilder out =
                new StringBuilder("# A random test, from seed " + recipe.seed() + ". It needs delay slots.\n.text\n");
        draft.writeTo(out);
        out.append("halt:\n    beq $0, $0, halt\n    nop\n");
        return exceptions == null ? out.toString() : out + exceptions.handler();
    }

    private List<Fragment> deck() {
        Dice dice = composer.dice;
        List<Fragment> deck = new ArrayList<>(Hazard.all(composer, exceptions != null));
        deck.addAll(Patterns.all(composer));
        if (exceptions == null) {
            return dice.shuffled(deck);
        }
        // The room below the handler holds only part of the deck, and no exception should be left out.
        List<Fragment> ordinary = dice.shuffled(deck);
        List<Fragment> first = new ArrayList<>(exceptions.exceptions());
        int mixedIn = Math.min(2 * first.size(), ordinary.size());
        first.addAll(ordinary.subList(0, mixedIn));
        if (recipe.interrupts()) {
            first.addAll(exceptions.interrupts());
        }
        List<Fragment> dealt = dice.shuffled(first);
        dealt.addAll(ordinary.subList(mixedIn, ordinary.size()));
        return dealt;
    }

    /** Some fragments cannot be written at all, such as a branch directly behind a call. */
    private void write(Fragment fragment, int end) {
        for (int i = 0; i < TRIES && draft.pc() < end; i++) {
            if (draft.attempt(fragment.note(), end, fragment.writer())) {
                return;
            }
        }
    }
}
