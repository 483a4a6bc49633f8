// A timer that counts PRESET down once, and then holds its line. Its registers are CTRL, PRESET and COUNT.
module timer(input clk, reset, write, input [1:0] register, input [31:0] value, output [31:0] read, output line);
    reg [3:0] control;
    reg [31:0] preset, count;
    reg done;
    assign read = register == 0 ? {28'b0, control} : register == 1 ? preset : count;
    assign line = done && control[3];

    always @(posedge clk) if (reset) {control, preset, count, done} <= 0;
    else if (write && register == 0) {control, count, done} <= {value[3:0], preset, 1'b0};
    else if (write && register == 1) preset <= value;
    else if (control[0] && count != 0) count <= count - 1;
    else if (control[0]) {control[0], done} <= 2'b01;
endmodule
