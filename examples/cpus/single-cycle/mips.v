// A single-cycle MIPS CPU, as in BUAA's P4. It has no delay slot, reads code.txt, and prints its own log.
module mips(input clk, input reset);
    reg [31:0] code[0:1023];
    reg [31:0] data[0:1023];
    reg [31:0] registers[0:31];
    reg [31:0] pc;
    initial $readmemh("code.txt", code);

    wire [31:0] word = code[pc[11:2]];
    wire [5:0] op = word[31:26], funct = word[5:0];
    wire [4:0] rs = word[25:21], rt = word[20:16], rd = word[15:11];
    wire add = op == 0 && funct == 6'h20, sub = op == 0 && funct == 6'h22, jr = op == 0 && funct == 6'h08;
    wire ori = op == 6'h0d, lui = op == 6'h0f, lw = op == 6'h23, sw = op == 6'h2b, beq = op == 6'h04, jal = op == 6'h03;

    wire [31:0] a = registers[rs], b = registers[rt];
    wire [31:0] offset = {{16{word[15]}}, word[15:0]};
    wire [31:0] address = a + offset;
    wire [31:0] result = add ? a + b
                       : sub ? a - b
                       : ori ? a | {16'b0, word[15:0]}
                       : lui ? {word[15:0], 16'b0}
                       : lw ? data[address[11:2]]
                       : pc + 4;
    wire [4:0] destination = add || sub ? rd : ori || lui || lw ? rt : jal ? 5'd31 : 5'd0;

    integer i;
    always @(posedge clk) if (reset) begin
        pc <= 32'h3000;
        for (i = 0; i < 32; i = i + 1) registers[i] <= 0;
        for (i = 0; i < 1024; i = i + 1) data[i] = 0;
    end else begin
        pc <= jr ? a : jal ? {pc[31:28], word[25:0], 2'b0} : beq && a == b ? pc + 4 + (offset << 2) : pc + 4;
        if (destination != 0) begin
            registers[destination] <= result;
            $display("@%h: $%d <= %h", pc, destination, result);
        end
        if (sw) begin
            data[address[11:2]] <= b;
            $display("@%h: *%h <= %h", pc, address, b);
        end
    end
endmodule
