// What an instruction is, and when it needs and makes its registers.
module decoder(
    input [31:0] word,
    output [4:0] destination,
    output [1:0] use_rs, use_rt, ready,
    output load, store, branch, jal, jr, starts, uses_unit, mfc0, mtc0, eret, syscall, known);
    wire [5:0] op = word[31:26], funct = word[5:0];
    wire special = op == 0;
    wire alu = special && (funct == 6'h20 || funct == 6'h22 || funct == 6'h24 || funct == 6'h25 || funct[5:1] == 5'h15);
    wire immediate = op == 6'h08 || op == 6'h0c || op == 6'h0d || op == 6'h0f;
    wire from_unit = special && (funct == 6'h10 || funct == 6'h12), to_unit = special && (funct == 6'h11 || funct == 6'h13);
    assign load = op == 6'h20 || op == 6'h21 || op == 6'h23;
    assign store = op == 6'h28 || op == 6'h29 || op == 6'h2b;
    assign branch = op[5:1] == 5'h02;
    assign jal = op == 6'h03;
    assign jr = special && funct == 6'h08;
    assign starts = special && funct[5:2] == 4'h6;
    assign uses_unit = starts || from_unit || to_unit;
    assign mfc0 = word[31:21] == 11'h200;
    assign mtc0 = word[31:21] == 11'h204;
    assign eret = word == 32'h42000018;
    assign syscall = special && funct == 6'h0c;
    assign known = word == 0 || alu || immediate || load || store || branch || jal || jr || uses_unit || mfc0 || mtc0 || eret || syscall;

    assign destination = alu || from_unit ? word[15:11] : immediate || load || mfc0 ? word[20:16] : jal ? 5'd31 : 5'd0;
    // Tuse, in cycles after D; 3 is never. Tnew, in cycles after entering E.
    assign use_rs = branch || jr ? 2'd0 : alu || (immediate && op != 6'h0f) || load || store || starts || to_unit ? 2'd1 : 2'd3;
    assign use_rt = branch ? 2'd0 : alu || starts ? 2'd1 : store || mtc0 ? 2'd2 : 2'd3;
    assign ready = jal ? 2'd0 : load || mfc0 ? 2'd2 : 2'd1;
endmodule
