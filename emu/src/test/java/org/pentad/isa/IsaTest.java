package org.pentad.isa;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IsaTest {
    @Property(seed = "1", tries = 300)
    void everyRowEncodesWhatItDecodes(@ForAll int noise) {
        for (Isa isa : List.of(Isa.MIPS32, Isa.RV32)) {
            for (InstructionSpec spec : isa.specs()) {
                int word = spec.match | (noise & ~spec.mask);
                int[] operands = spec.operands.stream()
                        .mapToInt(field -> field.extract(word))
                        .toArray();
                int again = spec.encode(operands);
                assertThat(spec.operands.stream().mapToInt(field -> field.extract(again)))
                        .as(spec.mnemonic)
                        .containsExactly(Arrays.stream(operands).boxed().toArray(Integer[]::new));
                assertThat(again & spec.mask).isEqualTo(spec.match);
            }
        }
    }

    @Test
    void noRowIsHiddenByAnEarlierOne() {
        for (Isa isa : List.of(Isa.MIPS32, Isa.RV32)) {
            assertThat(isa.mnemonics()).doesNotHaveDuplicates();
            assertThat(isa.specs())
                    .allSatisfy(spec ->
                            assertThat(isa.decode(spec.match | ~spec.mask).spec).isSameAs(spec));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            27bdffe0 | addiu $sp, $sp, -32
            afbf001c | sw $ra, 28($sp)
            3c02be00 | lui $v0, 0xbe00
            1443fffb | bne $v0, $v1, 0x80000ff0
            0c000410 | jal 0x80001040
            7c823a00 | ext $v0, $a0, 8, 8
            7c827a04 | ins $v0, $a0, 8, 8
            401a6800 | mfc0 $k0, $13
            409a7801 | mtc0 $k0, $15, 1
            00241102 | rotr $v0, $a0, 4
            42000018 | eret
            0000003f | .word 0x0000003f
            """)
    void disassembles(String word, String text) {
        assertThat(new Disassembler(Isa.MIPS32).text(Integer.parseUnsignedInt(word, 16), 0x80001000))
                .isEqualTo(text);
    }

    @Test
    void operandsAreNeededWhenTheHazardTableSays() {
        Instruction store =
                Isa.MIPS32.decode(Isa.MIPS32.spec("sw").orElseThrow().encode(8, 0, 9));
        assertThat(List.of(store.source1, store.use1, store.source2, store.use2))
                .containsExactly(9, OperandUse.COMPUTE, 8, OperandUse.DATA);
        Instruction merge =
                Isa.MIPS32.decode(Isa.MIPS32.spec("lwl").orElseThrow().encode(8, 0, 9));
        assertThat(List.of(merge.source2, merge.use2, merge.destination, merge.tnew))
                .containsExactly(8, OperandUse.DATA, 8, 2);
    }
}
