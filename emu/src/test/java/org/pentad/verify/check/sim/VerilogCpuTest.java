package org.pentad.verify.check.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerilogCpuTest {
    private static final String TOP = "module mips(input clk, input reset); alu #(8) a(.x(clk)); endmodule";

    @TempDir
    Path folder;

    @Test
    void onlyWhatTheTopModuleReachesIsStagedAndMacrosComeFirst() throws IOException {
        write("src/mips.v", "`include \"C:\\ise\\ALU.v\"\n" + TOP);
        write(
                "src/alu.v",
                "module alu #(N=32)(input x); wire y = `ONE; /* unused u(); */ endmodule\nmodule dead; ??? endmodule");
        write("src/defs.v", "`define ONE 1");
        write("old/alu.v", "module alu(input x); endmodule");
        write("unused.v", "module unused; endmodule");
        write("tb.v", "module tb; mips uut(); endmodule");
        VerilogCpu cpu = new VerilogCpu(folder, null);
        try (WorkFolder work = new WorkFolder()) {
            assertThat(cpu.stage(work)).containsExactly("src/defs.v", "src/alu.v", "src/mips.v");
            assertThat(work.path.resolve("src/alu.v"))
                    .content()
                    .contains("#(parameter N=32)")
                    .doesNotContain("???");
            assertThat(work.path.resolve("src/mips.v")).content().startsWith("\nmodule mips");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            input clk, input reset                                                                                 | CLOCK_ONLY
            reset, clk, interrupt, addr                                                                            | P7_2019
            clk, reset, i_inst_addr, i_inst_rdata, m_data_addr, w_grf_we                                           | P6
            clk, reset, interrupt, macroscopic_pc, i_inst_rdata, w_grf_we                                          | P7_2021
            clk, reset, interrupt, macroscopic_pc, i_inst_rdata, w_grf_we, output [31:0] m_int_addr, m_int_byteen  | P7_2022
            clk, resetn, inst_sram_addr, inst_sram_rdata, data_sram_addr, data_sram_rdata, debug_wb_pc             | NSCSCC
            """)
    void thePortsTellTheKind(String ports, CpuPorts kind) throws IOException {
        write("mips.v", "module mips(" + ports + "); endmodule");
        assertThat(new VerilogCpu(folder, null).ports).isEqualTo(kind);
    }

    @Test
    void twoCpusAndUnknownPortsAreRefused() throws IOException {
        write("P4/mips.v", TOP);
        write("P5/mips.v", TOP);
        assertThatThrownBy(() -> new VerilogCpu(folder, null)).hasMessageContainingAll("more than one CPU", "P4", "P5");
        write("P5/mips.v", "module mycpu_top(input aclk, input aresetn, output arvalid); endmodule");
        assertThatThrownBy(() -> new VerilogCpu(folder.resolve("P5"), null))
                .hasMessageContainingAll("aclk, aresetn, arvalid", "--command");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            (output reg [1:0] a=0,b=0, input c)  | (output reg [1:0] a=0, output reg [1:0]  b=0, input c)
            im[pc[13:2]-12'hC00]                 | im[{pc[13:2]-12'hC00}]
            im[pc[13:2]-1]                       | im[pc[13:2]-1]
            wire a; always begin a <= 1; end     | reg a; always begin a <= 1; end
            wire a; assign b = a <= 1;           | wire a; assign b = a <= 1;
            $readmemh("E:/p5/Code.txt", im)      | $readmemh("code.txt", im)
            """)
    void habitsOfOtherSimulatorsAreRewritten(String theirs, String portable) {
        assertThat(Portability.of(theirs)).isEqualTo(portable);
    }

    @Test
    void aLogGetsTheTimesOfItsCyclesAndTheAddressesOfWords() {
        assertThat(BenchText.withTimes("pentad-tick\n   38@00003000: *00000007 <= 00000001\n"))
                .isEqualTo("20@00003000: *00000004 <= 00000001\n");
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }
}
