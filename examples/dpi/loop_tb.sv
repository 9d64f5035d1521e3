// Sends frames from the generated C to the generated Verilog, and back.
//
//   fec_encode (C) --> errors --> fec_decoder --> fec_encoder --> errors --> fec_decode (C)
//
// The testbench calls the C directly, through SystemVerilog's DPI-C. It works for any code whose
// symbols are bits or bytes, if the hardware has --framed and --data-width 8.

`include "fec.vh"

module loop_tb;
  localparam int FRAMES = 60;
  localparam int MESSAGE_BYTES = `FEC_INTERLEAVE * `FEC_K * `FEC_SYMBOL_BITS / 8;
  localparam int CHECK_BYTES = (`FEC_INTERLEAVE * (`FEC_N - `FEC_K) * `FEC_SYMBOL_BITS + 7) / 8;

  // An array of a fixed size reaches C as a pointer to its bytes. A size_t has 64 bits on a PC.
  typedef byte unsigned block_t[MESSAGE_BYTES + CHECK_BYTES];
  typedef byte unsigned check_t[CHECK_BYTES];
  import "DPI-C" function void fec_encode(
    input block_t message, input longint length, output check_t check
  );
  import "DPI-C" function int fec_decode(inout block_t word, input longint length);
  import "DPI-C" function int fec_self_test();

  logic clk = 0, rst = 1;
  always #5 clk = !clk;

  // The line towards the FPGA, the corrected message inside the FPGA, and the line back.
  logic [7:0] up_data, message_data, down_data;
  logic up_valid = 0, up_last, up_ready;
  logic message_keep, message_last, message_valid, message_ready;
  logic down_last, down_valid;
  logic [`FEC_DECODER_M_AXIS_TUSER_BITS-1:0] status;

  fec_decoder u_decoder (
    .clk, .rst,
    .s_axis_tdata(up_data), .s_axis_tkeep(1'b1), .s_axis_tlast(up_last),
    .s_axis_tvalid(up_valid), .s_axis_tready(up_ready),
    .m_axis_tdata(message_data), .m_axis_tkeep(message_keep), .m_axis_tlast(message_last),
    .m_axis_tuser(status), .m_axis_tvalid(message_valid), .m_axis_tready(message_ready)
  );

  fec_encoder u_encoder (
    .clk, .rst,
    .s_axis_tdata(message_data), .s_axis_tkeep(message_keep), .s_axis_tlast(message_last),
    .s_axis_tvalid(message_valid), .s_axis_tready(message_ready),
    .m_axis_tdata(down_data), .m_axis_tkeep(), .m_axis_tlast(down_last),
    .m_axis_tvalid(down_valid), .m_axis_tready(1'b1)
  );

  always @(posedge clk) begin
    if (!rst && message_valid && message_last && status[0]) $fatal(1, "the FPGA cannot decode");
  end

  // The frame as the C made it, the same frame as it travels, and its bytes.
  block_t sent, word;
  int length;

  // Flips one bit in each of up to T different bytes of `word`, and counts those bits.
  task automatic damage(output int count);
    count = 0;
    repeat ($urandom_range(`FEC_T)) begin
      // The last byte is left alone, because some of its bits may be padding.
      int at = $urandom_range(length - 2);
      if (word[at] == sent[at]) begin
        word[at] ^= 8'd1 << $urandom_range(7);
        count++;
      end
    end
  endtask

  task automatic send();
    for (int i = 0; i < length; i++) begin
      @(negedge clk);
      {up_valid, up_last, up_data} = {1'b1, i == length - 1, word[i]};
      #1 while (!up_ready) @(negedge clk) #1;
    end
    @(negedge clk) up_valid = 0;
  endtask

  // The bytes of the latest frame from the encoder.
  block_t received;
  int received_length = 0, received_frames = 0, filled = 0;
  always @(posedge clk) begin
    if (!rst && down_valid) begin
      received[filled] <= down_data;
      filled <= down_last ? 0 : filled + 1;
      received_length <= filled + 1;
      received_frames <= received_frames + int'(down_last);
    end
  end

  initial begin
    if (fec_self_test() != 0) $fatal(1, "the C fails its self-test");
    repeat (2) @(negedge clk);
    rst = 0;
    for (int frame = 0; frame < FRAMES; frame++) begin
      check_t check;
      int errors, corrections;
      // Every second frame is shorter than the code allows.
      length = frame % 2 == 0 ? MESSAGE_BYTES : $urandom_range(MESSAGE_BYTES, 1);
      for (int i = 0; i < length; i++) sent[i] = 8'($urandom);
      fec_encode(sent, longint'(length), check);
      foreach (check[i]) sent[length + i] = check[i];
      length += CHECK_BYTES;

      word = sent;
      damage(errors);
      send();
      while (received_frames == frame) @(negedge clk);

      word = received;
      damage(errors);
      if (received_length != length) $fatal(1, "frame %0d came back with another length", frame);
      corrections = fec_decode(word, longint'(length));
      if (corrections != errors) $fatal(1, "frame %0d: wrong count", frame);
      for (int i = 0; i < length; i++) begin
        if (word[i] != sent[i]) $fatal(1, "frame %0d differs in byte %0d", frame, i);
      end
    end
    $display("PASS %0d frames went from C to Verilog and back", FRAMES);
    $finish;
  end

  initial #100_000_000 $fatal(1, "a frame did not come back");
endmodule
