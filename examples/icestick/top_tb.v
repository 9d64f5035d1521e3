// Runs the board for some three hundred blocks.
module top_tb;
  reg clk = 1'b0;
  wire green;

  top dut (.clk(clk), .red(), .green(green));

  always #1 clk = !clk;

  initial begin
    #9000;
    if (green !== 1'b1 || dut.repaired_reg < 150) begin
      $display("FAIL after %0d repaired blocks", dut.repaired_reg);
      $stop;
    end
    $display("PASS with %0d repaired blocks", dut.repaired_reg);
    $finish;
  end
endmodule
