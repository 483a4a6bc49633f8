// Runs code.txt for +cycles=N, and logs each write.
module bench;
    reg clk = 0, reset = 1;
    reg [31:0] code[0:1023];
    reg [31:0] data[0:1023];
    wire [31:0] f_pc, m_pc, address, w_pc, w_result, stored;
    wire [3:0] lanes;
    wire [4:0] w_rd;
    wire w_writes;
    wire [31:0] old = data[address[11:2]];
    wire [31:0] merged = {lanes[3] ? stored[31:24] : old[31:24], lanes[2] ? stored[23:16] : old[23:16],
                          lanes[1] ? stored[15:8] : old[15:8], lanes[0] ? stored[7:0] : old[7:0]};
    cpu cpu(clk, reset, code[f_pc[11:2]], old, f_pc, m_pc, address, w_pc, w_result, stored, lanes, w_rd, w_writes);

    integer cycles;
    always #5 clk = !clk;
    initial begin
        if (!$value$plusargs("cycles=%d", cycles)) cycles = 10000;
        $readmemh("code.txt", code);
        #20 reset = 0;
        #(10 * cycles) $finish;
    end
    always @(posedge clk) if (!reset) begin
        if (w_writes) $display("%d@%h: $%d <= %h", $time, w_pc, w_rd, w_result);
        if (|lanes) begin
            data[address[11:2]] <= merged;
            $display("%d@%h: *%h <= %h", $time, m_pc, address & ~32'd3, merged);
        end
    end
endmodule
