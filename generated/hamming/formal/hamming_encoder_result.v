// Checks hamming_encoder against the definition of the code, for every message.

module hamming_encoder_result (
  input wire clk,
  // The prover must be able to raise this, which shows that the proof is not empty.
  output wire covered
);
  // A symbol has M bits. A codeword has N symbols, of which K are the message. SENT also counts a
  // symbol that --extend adds. FIELD is the field polynomial, and G is the generator polynomial.
  localparam M = 1;
  localparam N = 7;
  localparam K = 4;
  localparam SENT = 7;
  localparam [M:0] FIELD = 2'h3;
  localparam [(N-K+1)*M-1:0] G = 4'hb;

  // The product of two polynomials, modulo the field polynomial.
  function [M-1:0] times;
    input [M-1:0] left, right;
    reg [M:0] sum;
    integer at;
    begin
      sum = 0;
      for (at = M - 1; at >= 0; at = at - 1) begin
        sum = sum << 1 ^ (right[at] ? left : 0);
        if (sum[M]) sum = sum ^ FIELD;
      end
      times = sum[M-1:0];
    end
  endfunction

  // Multiplies each symbol by a bit matrix. CCSDS codes need this to convert to and from the dual
  // basis.
  function [N*M-1:0] convert;
    input [N*M-1:0] symbols;
    input [M*M-1:0] columns;
    integer at;
    begin
      convert = 0;
      for (at = 0; at < N*M; at = at + 1) begin
        if (symbols[at]) convert[at/M*M +: M] = convert[at/M*M +: M] ^ columns[at%M*M +: M];
      end
    end
  endfunction

  // The codeword of a message: the multiple of g(x) that starts with the message.
  function [N*M-1:0] multiple;
    input [K*M-1:0] symbols;
    reg [M-1:0] digit;
    integer power, tap;
    begin
      multiple = 0;
      for (power = K - 1; power >= 0; power = power - 1) begin
        digit = symbols[power*M +: M] ^ multiple[(power+N-K)*M +: M];
        for (tap = 0; tap <= N - K; tap = tap + 1) begin
          multiple[(power+tap)*M +: M] = multiple[(power+tap)*M +: M] ^ times(digit, G[tap*M +: M]);
        end
      end
    end
  endfunction

  // The prover considers every value of a register that is marked anyconst.
  (* anyconst *) reg [K*M-1:0] sent_message;
  wire [N*M-1:0] plain = multiple(sent_message);
  wire [N*M-1:0] offset = plain ^ 7'h0;
  wire [SENT*M-1:0] sent_word = offset;

  localparam IN = K * M, OUT = SENT * M;
  wire [IN-1:0] given = sent_message;
  wire [OUT-1:0] wanted = sent_word;
  wire correctable = 1'b1;
  wire hardest = &sent_message;

  wire rst;
  wire [0:0] s_axis_tdata;
  wire s_axis_tvalid;
  wire s_axis_tready;
  wire [0:0] m_axis_tdata;
  wire m_axis_tlast;
  wire m_axis_tvalid;
  wire m_axis_tready;

  hamming_encoder dut (.clk(clk), .rst(rst), .s_axis_tdata(s_axis_tdata),
      .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready), .m_axis_tdata(m_axis_tdata),
      .m_axis_tlast(m_axis_tlast), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready));

  // The module starts in any state, gets one clock of reset, and then gets one block with no stall.
  // The unused bits of the last input beat may have any value.
  localparam IN_WIDTH = 1, IN_BEATS = (IN + IN_WIDTH - 1) / IN_WIDTH;
  localparam OUT_WIDTH = 1, OUT_BEATS = (OUT + OUT_WIDTH - 1) / OUT_WIDTH;

  (* anyconst *) reg [IN_WIDTH-1:0] padding;
  reg [11:0] clock = 0;
  reg [5:0] beats = 0;
  reg [IN+IN_WIDTH-1:0] queue;
  reg [OUT+OUT_WIDTH-1:0] due;
  wire [IN_WIDTH-1:0] in_beat = queue[IN+IN_WIDTH-1 -: IN_WIDTH];
  wire [OUT_WIDTH-1:0] out_beat = m_axis_tdata;
  wire shown = clock > 0 && m_axis_tvalid;

  assign rst = clock == 0;
  assign s_axis_tvalid = clock > 0 && clock <= IN_BEATS;
  assign s_axis_tdata = in_beat;
  assign m_axis_tready = 1'b1;

  always @(posedge clk) begin
    clock <= clock + 1'b1;
    beats <= beats + shown;
    queue <= clock == 0 ? {given, padding} : queue << IN_WIDTH;
    due <= clock == 0 ? {wanted, 1'b0} : shown ? due << OUT_WIDTH : due;
  end

  assign covered = beats == OUT_BEATS && hardest;

`ifdef COVER
  always @* assert (!covered);
`elsif LEMMAS
`else
  always @* begin
    if (s_axis_tvalid) assert (s_axis_tready);
    if (shown) assert (beats < OUT_BEATS && m_axis_tlast == (beats == OUT_BEATS - 1));
    if (shown && correctable) assert (out_beat == due[OUT+OUT_WIDTH-1 -: OUT_WIDTH]);
    if (clock == 2 + (SENT * M + OUT_WIDTH - 1) / OUT_WIDTH) assert (beats == OUT_BEATS);
  end
`endif
endmodule
