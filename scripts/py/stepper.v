// A source that follows a script, one module, and a sink. stepper.py writes the two included files
// and the script, and reads what is printed.
module stepper;
  `include "sizes.vh"
  localparam [2:0] BEAT = 0, RESET = 1, COUNTS = 2, CLEAR = 3, SINK = 4, STOP = 5;
  // Each row has the clocks of a pause, and then an action.
  reg [32+3+1+IN_W-1:0] script [0:MOST-1];
  integer rows;
  reg clk = 0;

  initial begin
    if (!$value$plusargs("rows=%d", rows)) $fatal(1, "a plusarg is missing");
    $readmemh("script.hex", script, 0, rows - 1);
    forever #1 clk = !clk;
  end

  integer at = 0, paused = 0, clocks = 0;
  reg [14:0] dice = 1;
  reg stalls = 0, sink_ready = 1;
  wire [31:0] pause, bits, bit_errors;
  wire [2:0] action;
  wire [IN_W-1:0] source_data;
  wire [OUT_W-1:0] sink_data;
  wire [KEEP_W-1:0] sink_keep;
  wire source_last, source_ready, sink_valid, sink_last;
  assign {pause, action, source_last, source_data} = script[at];
  wire is_due = paused >= pause;
  wire source_valid = is_due && action == BEAT;
  wire clear = is_due && action == CLEAR;
  reg rst = 1;
  wire resets = is_due && action == RESET;
  `include "module.vh"

  always @(posedge clk) begin
    clocks <= clocks + 1;
    paused <= paused + 1;
    rst <= resets;
    if (is_due && !rst && (action != BEAT || source_ready)) begin
      at <= at + 1;
      paused <= 0;
      if (action == BEAT && TIMED) $display("took %0h", clocks);
      if (action == COUNTS) $display("counts %h %h", bits, bit_errors);
      if (action == SINK) stalls <= source_last;
      if (action == STOP) begin
        $display("stop");
        $finish;
      end
    end
    if (paused > pause + PATIENCE) $finish;

    // A sink that stalls does so for single clocks, and now and then for 100.
    dice <= {dice[13:0], dice[14] ^ dice[13]};
    sink_ready <= !stalls || clocks % 700 >= 100 && |dice[1:0];
    if (rst) $display("reset");
    else if (sink_valid && sink_ready)
      $display("beat %0h %h %h %h", clocks, sink_data, sink_keep, sink_last);
  end
endmodule
