  // ---- The word waits for its errors ----
{%- match d.buffer %}
{%- when Buffer::Delay(clocks) %}
{{ parts::delay(clocks, d.framing.width(), "received", "beat") }}
{%- when Buffer::Registers(kept) %}

  localparam BEATS = {{ d.framing.beats }};  // Beats in a word.
  localparam KEPT = {{ kept }};  // Those that are needed again.

  reg [(BEATS-1)*W-1:0] gather_reg;
  reg [KEPT*W-1:0] replay_reg;
  wire [BEATS*W-1:0] gathered = {gather_reg, beat};

  always @(posedge clk) if (run) begin
    if (beat_valid) gather_reg <= gathered[(BEATS-1)*W-1:0];
    replay_reg <= start ? gathered[BEATS*W-1 -: KEPT*W] : replay_reg << W;
  end
{{ parts::delay(d.stages, d.framing.width(), "received", "replay_reg[KEPT*W-1 -: W]") }}
{%- when Buffer::Ram { depth, lfsr } %}
{%- let bits = v::address_bits(depth) %}

  // The FIFO is never full, so a read never meets a write of the same address.
  (* ram_style = "block", no_rw_check *) reg [W-1:0] fifo [0:{{ depth - 1 }}];
  reg {{ v::range(bits) }} put_reg, get_reg;
  reg [W-1:0] received;

  always @(posedge clk) if (run) begin
    if (beat_valid) fifo[put_reg] <= beat;
    received <= fifo[get_reg];
  end
{{ parts::state(c, bits, "put_reg", 1, "run && beat_valid", v::next_address("put_reg", depth, lfsr)) }}
{{ parts::state(c, bits, "get_reg", 1, "run && valid[" ~ (d.stages - 1) ~ "]", v::next_address("get_reg", depth, lfsr)) }}
{%- endmatch %}
