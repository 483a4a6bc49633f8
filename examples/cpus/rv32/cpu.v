// A five-stage RV32I pipeline, as in the textbook. Branches and jumps resolve in E.
module cpu(
    input clk, reset,
    input [31:0] fetched, read,
    output reg [31:0] f_pc, m_pc, m_result, w_pc, w_result,
    output [31:0] stored,
    output [3:0] lanes,
    output reg [4:0] w_rd,
    output reg w_writes);
    localparam LOAD = 7'h03, IMMEDIATE = 7'h13, AUIPC = 7'h17, STORE = 7'h23, REGISTER = 7'h33, LUI = 7'h37;
    localparam BRANCH = 7'h63, JALR = 7'h67, JAL = 7'h6f, NOP = 32'h13;
    reg [31:0] registers[0:31];
    reg [31:0] d_pc, e_pc, d_word, e_word, m_word, e_a, e_b, m_b;

    function writes(input [31:0] word);
        writes = word[6:0] != STORE && word[6:0] != BRANCH && word[11:7] != 0;
    endfunction

    // D
    wire [4:0] rs1 = d_word[19:15], rs2 = d_word[24:20];
    wire [31:0] d_a = rs1 == 0 ? 0 : w_writes && rs1 == w_rd ? w_result : registers[rs1];
    wire [31:0] d_b = rs2 == 0 ? 0 : w_writes && rs2 == w_rd ? w_result : registers[rs2];
    wire reads1 = d_word[6:0] != LUI && d_word[6:0] != AUIPC && d_word[6:0] != JAL;
    wire reads2 = d_word[6:0] == REGISTER || d_word[6:0] == STORE || d_word[6:0] == BRANCH;
    wire stall = e_word[6:0] == LOAD && writes(e_word) && ((reads1 && rs1 == e_word[11:7]) || (reads2 && rs2 == e_word[11:7]));

    // E
    wire [6:0] op = e_word[6:0];
    wire [2:0] funct = e_word[14:12];
    wire m_writes = writes(m_word);
    wire [4:0] m_rd = m_word[11:7], e_rs1 = e_word[19:15], e_rs2 = e_word[24:20];
    wire [31:0] a = m_writes && e_rs1 == m_rd ? m_result : w_writes && e_rs1 == w_rd ? w_result : e_a;
    wire [31:0] t = m_writes && e_rs2 == m_rd ? m_result : w_writes && e_rs2 == w_rd ? w_result : e_b;
    wire [31:0] immediate = {{20{e_word[31]}}, e_word[31:25], op == STORE ? e_word[11:7] : e_word[24:20]};
    wire [31:0] b = op == REGISTER || op == BRANCH ? t : immediate;
    wire less = $signed(a) < $signed(b);
    wire [31:0] arithmetic = $signed(a) >>> b[4:0];
    reg [31:0] alu;
    always @* case (funct)
        0: alu = op == REGISTER && e_word[30] ? a - b : a + b;
        1: alu = a << b[4:0];
        2: alu = {31'b0, less};
        3: alu = {31'b0, a < b};
        4: alu = a ^ b;
        5: alu = e_word[30] ? arithmetic : a >> b[4:0];
        6: alu = a | b;
        7: alu = a & b;
    endcase
    wire [31:0] result = op == LUI ? {e_word[31:12], 12'b0}
                       : op == AUIPC ? e_pc + {e_word[31:12], 12'b0}
                       : op == JAL || op == JALR ? e_pc + 4
                       : op == REGISTER || op == IMMEDIATE ? alu
                       : a + b;
    wire taken = op == JAL || op == JALR || (op == BRANCH && (!funct[2] ? a == b : funct[1] ? a < b : less) != funct[0]);
    wire [31:0] target = op == JALR ? (a + b) & ~32'd1
                       : op == JAL ? e_pc + {{12{e_word[31]}}, e_word[19:12], e_word[20], e_word[30:21], 1'b0}
                       : e_pc + {{20{e_word[31]}}, e_word[7], e_word[30:25], e_word[11:8], 1'b0};

    // M
    wire [1:0] size = m_word[13:12];
    wire [31:0] shifted = read >> {m_result[1:0], 3'b0};
    wire [31:0] loaded = size == 0 ? {{24{shifted[7] && !m_word[14]}}, shifted[7:0]}
                       : size == 1 ? {{16{shifted[15] && !m_word[14]}}, shifted[15:0]}
                       : shifted;
    assign stored = m_b << {m_result[1:0], 3'b0};
    assign lanes = m_word[6:0] != STORE ? 4'b0 : (size == 0 ? 4'b0001 : size == 1 ? 4'b0011 : 4'b1111) << m_result[1:0];

    always @(posedge clk) if (reset) begin
        {f_pc, w_writes} <= 0;
        {d_word, e_word, m_word} <= {3{NOP}};
    end else begin
        if (w_writes) registers[w_rd] <= w_result;
        {w_pc, w_rd, w_writes, w_result} <= {m_pc, m_rd, m_writes, m_word[6:0] == LOAD ? loaded : m_result};
        {m_pc, m_word, m_result, m_b} <= {e_pc, e_word, result, t};
        {e_pc, e_a, e_b} <= {d_pc, d_a, d_b};
        e_word <= taken || stall ? NOP : d_word;
        if (taken) {f_pc, d_word} <= {target, NOP};
        else if (!stall) {f_pc, d_pc, d_word} <= {f_pc + 32'd4, f_pc, fetched};
    end
endmodule
