// Proves that crc16_crc_check keeps the AXI4-Stream handshake rules, for any inputs and from any
// state.

module crc16_crc_check_rules (
  input  wire        clk,
  input  wire        rst,
  input  wire [15:0] s_axis_tdata,
  input  wire [1:0]  s_axis_tkeep,
  input  wire        s_axis_tlast,
  input  wire        s_axis_tvalid,
  output wire        s_axis_tready,
  output wire [15:0] m_axis_tdata,
  output wire [0:0]  m_axis_tuser,
  output wire [1:0]  m_axis_tkeep,
  output wire        m_axis_tlast,
  output wire        m_axis_tvalid,
  input  wire        m_axis_tready ,
  output wire covered
);
  crc16_crc_check dut (.clk(clk), .rst(rst), .s_axis_tdata(s_axis_tdata),
      .s_axis_tkeep(s_axis_tkeep), .s_axis_tlast(s_axis_tlast), .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready), .m_axis_tdata(m_axis_tdata), .m_axis_tuser(m_axis_tuser),
      .m_axis_tkeep(m_axis_tkeep), .m_axis_tlast(m_axis_tlast), .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready));

  wire reset = rst;
  wire ready = m_axis_tready;
  wire [19:0] beat = {m_axis_tdata, m_axis_tuser, m_axis_tkeep, m_axis_tlast};
  wire stuck = !reset && !m_axis_tvalid && !s_axis_tready;

  reg was_reset = 1'b0, was_stalled = 1'b0;
  reg [2:0] was_ready = 3'b000;
  reg [2:0] was_stuck = 3'h0;
  reg [19:0] old_beat;

  always @(posedge clk) begin
    was_reset <= reset;
    was_stalled <= !reset && m_axis_tvalid && !ready;
    was_ready <= {was_ready[1:0], ready};
    was_stuck <= {was_stuck[1:0], stuck};
    old_beat <= beat;
  end

  always @* begin
    // After a reset, the module offers no beat.
    if (was_reset) assert (!m_axis_tvalid);
    // While the sink stalls, the output beat does not change.
    if (was_stalled && !reset) assert (m_axis_tvalid && beat == old_beat);
    // No beat is taken during a reset.
    if (reset) assert (!s_axis_tready);
    // While m_axis_tready stays high, s_axis_tready is high too.
    if (!reset && ready && was_ready[0]) assert (s_axis_tready);
    // m_axis_tvalid does not wait for m_axis_tready: with no beat to offer, the module takes input.
    assert (!(stuck && &was_stuck));
  end

  assign covered = !reset && m_axis_tvalid && was_stalled;
endmodule
