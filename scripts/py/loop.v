// A source, dut_tx, a line, dut_rx and a sink. loop.py writes the two included files, sets the
// plusargs, and reads what is printed.
module loop;
  `include "sizes.vh"
  integer beats, played, line_half, drain, flush, patience, reset_input, reset_beat, reset_clocks;
  integer stall_from, stall_to, line_waits, is_timed;
  // Each beat of the source, with the clocks of the pause before it.
  reg [32+1+KEEP_W+PAYLOAD_W-1:0] source [0:MOST-1];
  reg [LINE_W*VALUE_W-1:0] recording [0:MOST-1];
  reg clk = 0, own_line_clk = 0;

  initial begin
    if (!($value$plusargs("beats=%d", beats) && $value$plusargs("played=%d", played)
        && $value$plusargs("line_half=%d", line_half) && $value$plusargs("drain=%d", drain)
        && $value$plusargs("flush=%d", flush) && $value$plusargs("patience=%d", patience)
        && $value$plusargs("reset_input=%d", reset_input)
        && $value$plusargs("reset_beat=%d", reset_beat)
        && $value$plusargs("reset_clocks=%d", reset_clocks)
        && $value$plusargs("stall_from=%d", stall_from) && $value$plusargs("stall_to=%d", stall_to)
        && $value$plusargs("is_timed=%d", is_timed)
        && $value$plusargs("line_waits=%d", line_waits))) $fatal(1, "a plusarg is missing");
    $readmemh("source.hex", source, 0, beats);
    $readmemh("recording.hex", recording, 0, played);
    #137 forever #(line_half) own_line_clk = !own_line_clk;
  end
  initial forever #1000 clk = !clk;

  integer clocks = 0, line_clocks = 0, at = 0, paused = 0, heard = 0, after = 0;
  integer held = 0, line_held = 0;
  reg tx_rst = 1, rx_rst = 1, tx_line_rst = 1, rx_line_rst = 1;
  reg starts_payload = 1, skips = 0, sink_ready = 1, was_locked = 0, clear = 0, has_sent = 0;
  reg [14:0] dice = 1;
  wire powers_up = clocks < 12 || line_clocks < 12;
  wire is_due = at >= reset_beat;

  wire [31:0] pause, good_frames, bad_frames, corrections, lock_losses, bits, bit_errors;
  wire [31:0] corrected_frames;
  wire [KEEP_W-1:0] source_keep;
  wire [PAYLOAD_W-1:0] source_data, sink_data;
  wire [USER_W-1:0] sink_user;
  wire [LINE_W-1:0] sent_data;
  wire source_last, source_ready, sent_valid, line_ready, sink_valid, sink_last, locked, overflow;
  assign {pause, source_last, source_keep, source_data} = source[at];
  wire source_valid = !tx_rst && !skips && at < beats && paused >= pause;
  wire sent_ready = line_waits == 0 || line_ready;

  // The line is cut before the end, so that the counters come to rest.
  reg is_cut = 0;
  wire plays = line_clocks > 60 && clocks > 60 && heard < played;
  wire line_valid = !is_cut && (played > 0 ? plays : sent_valid && !tx_line_rst);
  // A receiver for soft decisions gets each sent bit as the strongest value of its sign.
  localparam [VALUE_W-1:0] ONE = 1 << VALUE_W - 1;
  reg [LINE_W*VALUE_W-1:0] sent_values;
  integer lane;
  always @* for (lane = 0; VALUE_W > 1 && lane < LINE_W; lane = lane + 1)
    sent_values[lane*VALUE_W +: VALUE_W] = sent_data[lane] ? ONE : ~ONE;
  wire [LINE_W*VALUE_W-1:0] line_data =
      played > 0 ? recording[heard] : VALUE_W > 1 ? sent_values : sent_data;
  `include "ends.vh"

  always @(posedge clk) begin
    clocks <= clocks + 1;
    if (is_due) held <= held + 1;
    tx_rst <= powers_up || reset_input == 0 && is_due && held < reset_clocks;
    rx_rst <= powers_up || reset_input == 1 && is_due && held < reset_clocks;

    // After a reset, the source leaves out the rest of its payload.
    paused <= tx_rst ? 0 : paused + 1;
    if (tx_rst && !starts_payload) skips <= 1;
    if (skips || source_valid && source_ready) begin
      at <= at + 1;
      paused <= 0;
      starts_payload <= source_last;
      if (source_last) skips <= 0;
    end

    dice <= {dice[13:0], dice[14] ^ dice[13]};
    sink_ready <= stall_to == 0 || at == beats || (at < stall_from || at >= stall_to) && |dice[1:0];
    was_locked <= !rx_rst && locked;
    if (rx_rst) $display("reset");
    else begin
      if (sink_valid && sink_ready) $display("beat %h %h %h", sink_data, sink_last, sink_user);
      if (is_timed != 0 && source_valid && source_ready) $display("enters %h", clocks);
      if (is_timed != 0 && sink_valid && sink_ready) $display("leaves %h", clocks);
      if (overflow) $display("overflow");
      if (was_locked && !locked) $display("unlock");
    end
    // A sink that holds up the whole link must let go by itself.
    if (line_waits != 0 && SINK_STALLS)
      sink_ready <= at == beats || clocks % 512 > 300 && |dice[1:0];

    if (at == beats && heard == played) after <= after + 1;
    clear <= after == drain + flush;
    if (after == drain + flush || after == drain + flush + 2)
      $display("counts %h %h %h %h %h %h %h", good_frames, bad_frames, corrections, lock_losses,
               bits, bit_errors, corrected_frames);
    if (after == drain + flush + 3 || clocks == patience) $finish;
  end

  always @(posedge `LINE_CLK) begin
    line_clocks <= line_clocks + 1;
    if (is_due) line_held <= line_held + 1;
    tx_line_rst <= powers_up || reset_input == 2 && is_due && line_held < reset_clocks;
    rx_line_rst <= powers_up || reset_input == 3 && is_due && line_held < reset_clocks;
    is_cut <= after >= drain;
    if (plays && line_ready) heard <= heard + 1;
    if (!tx_line_rst && !is_cut && played == 0) begin
      if (sent_valid) has_sent <= 1;
      if (sent_valid && sent_ready) $display("line %h", sent_data);
      if (!sent_valid && has_sent) $display("gap");
    end
    if (!rx_line_rst && !rx_rst && line_valid && !line_ready) $display("stall");
  end
endmodule
