// A five-stage MIPS pipeline, as in BUAA's P7 from 2022. Branches resolve in D, and exceptions and eret act in M.
module mips(
    input clk, reset, interrupt,
    input [31:0] i_inst_rdata, m_data_rdata,
    output [31:0] macroscopic_pc, i_inst_addr, m_data_addr, m_data_wdata, m_int_addr, m_inst_addr, w_grf_wdata, w_inst_addr,
    output [3:0] m_data_byteen, m_int_byteen,
    output w_grf_we,
    output [4:0] w_grf_addr);
    reg [31:0] f_pc, d_pc, e_pc, m_pc, w_pc, d_word, e_word, m_word;
    reg [31:0] e_rs, e_rt, m_rt, m_result, w_result, hi, lo, epc;
    reg [31:0] registers[0:31];
    reg [4:0] w_destination, d_code, e_code, m_code, cause_code;
    reg d_slot, e_slot, m_slot, cause_slot, exl, ie;
    reg [5:0] mask, pending;
    reg [3:0] busy;

    wire [4:0] e_destination, m_destination;
    wire [1:0] use_rs, use_rt, e_ready, m_ready;
    decoder d(.word(d_word), .use_rs(use_rs), .use_rt(use_rt));
    decoder e(.word(e_word), .destination(e_destination), .ready(e_ready));
    decoder m(.word(m_word), .destination(m_destination), .ready(m_ready));

    // D
    wire [4:0] rs = d_word[25:21], rt = d_word[20:16];
    wire [31:0] d_rs = rs == 0 ? 0 : rs == m_destination ? m_result : rs == w_destination ? w_result : registers[rs];
    wire [31:0] d_rt = rt == 0 ? 0 : rt == m_destination ? m_result : rt == w_destination ? w_result : registers[rt];
    wire stall_rs = rs != 0 && ((rs == e_destination && use_rs < e_ready) || (rs == m_destination && use_rs + 1 < m_ready));
    wire stall_rt = rt != 0 && ((rt == e_destination && use_rt < e_ready) || (rt == m_destination && use_rt + 1 < m_ready));
    wire stall = stall_rs || stall_rt || (d.uses_unit && (e.starts || busy != 0));
    wire taken = d.branch && (d_rs == d_rt) != d_word[26];
    wire [31:0] next_pc = d.jr ? d_rs
                        : d.jal ? {f_pc[31:28], d_word[25:0], 2'b0}
                        : taken ? f_pc + {{14{d_word[15]}}, d_word[15:0], 2'b0}
                        : f_pc + 4;
    wire bad_fetch = f_pc[1:0] != 0 || f_pc < 32'h3000 || f_pc > 32'h6ffc;

    // E
    wire [4:0] e_a = e_word[25:21], e_b = e_word[20:16];
    wire [5:0] op = e_word[31:26], funct = e_word[5:0];
    wire [31:0] a = e_a == 0 ? 0 : e_a == m_destination ? m_result : e_a == w_destination ? w_result : e_rs;
    wire [31:0] t = e_b == 0 ? 0 : e_b == m_destination ? m_result : e_b == w_destination ? w_result : e_rt;
    wire [31:0] b = op == 0 ? t : op[5:1] == 5'h06 ? {16'b0, e_word[15:0]} : {{16{e_word[15]}}, e_word[15:0]};
    wire subtracts = op == 0 && funct == 6'h22;
    wire [32:0] sum = subtracts ? {a[31], a} - {b[31], b} : {a[31], a} + {b[31], b};
    wire overflow = sum[32] != sum[31];
    wire less = $signed(a) < $signed(b);
    wire [31:0] result = e.jal ? e_pc + 8
                       : op == 6'h0f ? {e_word[15:0], 16'b0}
                       : op == 6'h0c || (op == 0 && funct == 6'h24) ? a & b
                       : op == 6'h0d || (op == 0 && funct == 6'h25) ? a | b
                       : op == 0 && funct == 6'h2a ? {31'b0, less}
                       : op == 0 && funct == 6'h2b ? {31'b0, a < b}
                       : e.uses_unit ? (funct == 6'h10 ? hi : lo)
                       : sum[31:0];
    wire checked = op == 6'h08 || subtracts || (op == 0 && funct == 6'h20);
    wire [4:0] e_exception = e_code != 0 ? e_code : !overflow ? 5'd0 : checked ? 5'd12 : e.load ? 5'd4 : e.store ? 5'd5 : 5'd0;
    wire signed [63:0] product = $signed(a) * $signed(t);
    wire signed [31:0] quotient = $signed(a) / $signed(t), remainder = $signed(a) % $signed(t);

    // M
    wire [1:0] size = m_word[27:26], lane = m_result[1:0];
    wire [31:0] stored = m_word[20:16] != 0 && m_word[20:16] == w_destination ? w_result : m_rt;
    wire in_timer = m_result[31:5] == 27'h3f8 && m_result[3:2] != 3;
    wire bad_address = (lane & size) != 0
        || !(m_result < 32'h3000 || m_result[31:2] == 30'h1fc8 || (in_timer && size == 3 && !(m.store && m_result[3])));
    wire [4:0] exception = m_code != 0 ? m_code : !bad_address ? 5'd0 : m.load ? 5'd4 : m.store ? 5'd5 : 5'd0;
    wire [31:0] read0, read1;
    wire line0, line1;
    wire [5:0] lines = {3'b0, interrupt, line1, line0};
    wire interrupted = ie && !exl && (lines & mask) != 0;
    wire trap = interrupted || exception != 0;
    wire flush = trap || m.eret;
    wire [31:0] restart = trap ? 32'h4180 : epc;
    wire [3:0] lanes = !m.store || trap ? 4'b0 : size == 3 ? 4'b1111 : (size == 1 ? 4'b0011 : 4'b0001) << lane;
    timer timer0(clk, reset, lanes != 0 && in_timer && !m_result[4], m_result[3:2], stored, read0, line0);
    timer timer1(clk, reset, lanes != 0 && in_timer && m_result[4], m_result[3:2], stored, read1, line1);
    wire [31:0] shifted = (in_timer ? (m_result[4] ? read1 : read0) : m_data_rdata) >> {lane, 3'b0};
    wire [31:0] loaded = size == 0 ? {{24{shifted[7]}}, shifted[7:0]} : size == 1 ? {{16{shifted[15]}}, shifted[15:0]} : shifted;
    wire [31:0] control = m_word[15:11] == 12 ? {16'b0, mask, 8'b0, exl, ie}
                        : m_word[15:11] == 13 ? {cause_slot, 15'b0, pending, 3'b0, cause_code, 2'b0}
                        : epc;

    assign {i_inst_addr, macroscopic_pc, m_inst_addr, m_data_addr, m_int_addr} = {f_pc, m_pc, m_pc, m_result, m_result};
    assign m_data_wdata = stored << {lane, 3'b0};
    assign m_data_byteen = m_result < 32'h3000 ? lanes : 4'b0;
    assign m_int_byteen = m_result < 32'h3000 ? 4'b0 : lanes;
    assign {w_grf_we, w_grf_addr, w_grf_wdata, w_inst_addr} = {w_destination != 0, w_destination, w_result, w_pc};

    integer i;
    always @(posedge clk) if (reset) begin
        f_pc <= 32'h3000;
        {d_pc, e_pc, m_pc, w_pc, d_word, e_word, m_word, e_rs, e_rt, m_rt, m_result, w_result, hi, lo, epc} <= 0;
        {w_destination, d_code, e_code, m_code, cause_code, d_slot, e_slot, m_slot, cause_slot, exl, ie, mask, pending, busy} <= 0;
        for (i = 0; i < 32; i = i + 1) registers[i] <= 0;
    end else begin
        registers[w_destination] <= w_result;
        w_pc <= m_pc;
        w_destination <= trap ? 5'd0 : m_destination;
        w_result <= m.load ? loaded : m.mfc0 ? control : m_result;

        pending <= lines;
        if (trap) begin
            exl <= 1;
            cause_code <= interrupted ? 5'd0 : exception;
            cause_slot <= m_slot;
            epc <= m_slot ? m_pc - 4 : m_pc;
        end else if (m.eret) exl <= 0;
        else if (m.mtc0 && m_word[15:11] == 12) {mask, exl, ie} <= {stored[15:10], stored[1:0]};
        else if (m.mtc0 && m_word[15:11] == 14) epc <= stored;

        if (busy != 0) busy <= busy - 1;
        if (e.uses_unit && !flush) begin
            if (e.starts) busy <= funct[1] ? 4'd10 : 4'd5;
            case (funct)
                6'h11: hi <= a;
                6'h13: lo <= a;
                6'h18: {hi, lo} <= product;
                6'h19: {hi, lo} <= {32'b0, a} * {32'b0, t};
                6'h1a: {hi, lo} <= {remainder, quotient};
                6'h1b: {hi, lo} <= {a % t, a / t};
                default: ;
            endcase
        end

        if (flush) begin
            {f_pc, d_pc, e_pc, m_pc} <= {4{restart}};
            {d_word, e_word, m_word, d_code, e_code, m_code, d_slot, e_slot, m_slot} <= 0;
        end else begin
            {m_pc, m_word, m_slot, m_code, m_result, m_rt} <= {e_pc, e_word, e_slot, e_exception, result, t};
            // A bubble stands for the instruction that waits.
            {e_pc, e_slot, e_rs, e_rt} <= {d_pc, d_slot, d_rs, d_rt};
            e_word <= stall ? 0 : d_word;
            e_code <= stall ? 5'd0 : d_code != 0 ? d_code : d.syscall ? 5'd8 : !d.known ? 5'd10 : 5'd0;
            if (!stall) begin
                {f_pc, d_pc, d_slot} <= {next_pc, f_pc, d.branch || d.jal || d.jr};
                d_word <= bad_fetch ? 0 : i_inst_rdata;
                d_code <= bad_fetch ? 5'd4 : 5'd0;
            end
        end
    end
endmodule
