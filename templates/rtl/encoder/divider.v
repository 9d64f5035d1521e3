
  reg message_reg;
{{ parts::state(c, 1, "message_reg", 0, "run", "slot_message") }}

  // The feedback is registered before the taps, so the remainder is the registers' sum.
{%- let kept = d.parity > d.framing.width() %}
{%- if kept %}
  reg [R-W-1:0] kept_reg;
{%- endif %}
  reg [W+SPARE-1:0] feedback_reg;
{%- if d.parity_xor.is_zero() %}
  wire [R-1:0] remainder = divide({% if kept %}kept_reg, {% endif %}feedback_reg);
{%- else %}
  reg offset_reg;
  wire [R-1:0] remainder = divide({% if kept %}kept_reg, {% endif %}feedback_reg) ^ (offset_reg ? {{ v::hex(d.parity, d.parity_xor) }} : {R{1'b0} });
  always @(posedge clk) if (run && step_reg) offset_reg <= tail_reg && !clear_reg;
{%- endif %}
{%- if d.spare > 0 %}

  // The parity starts inside the last message beat, so the remainder is read SPARE bits ahead of
  // its shifting, and still has those bits when the next block starts.
  reg first_reg, ahead_reg;
  wire [R-1:0] live = first_reg ? remainder & ({R{1'b1} } >> SPARE) : remainder;
  wire [W-1:0] leading = {{ v::leading("live", d.parity, d.framing.width()) }};
  wire [W+SPARE-1:0] feedback = {leading, {SPARE{1'b0} } } ^ { {SPARE{1'b0} }, beat_reg};
  wire [W-1:0] data_next = message_reg ? beat_reg : leading << SPARE;
  wire [SPARE-1:0] ahead = {{ v::leading("remainder", d.parity, d.spare) }};
  wire [W-1:0] coded = {data_reg[W-1:SPARE], ahead_reg ? ahead : data_reg[SPARE-1:0]};
  always @(posedge clk) if (run && step_reg) {first_reg, ahead_reg} <= {last_reg || clear_reg, tail_reg || !message_reg};
{%- else %}
  wire [W-1:0] leading = {{ v::leading("remainder", d.parity, d.framing.width()) }};
  wire [W-1:0] feedback = leading ^ beat_reg;
  wire [W-1:0] data_next = message_reg ? beat_reg : leading;
  wire [W-1:0] coded = data_reg;
{%- endif %}

  always @(posedge clk) if (run && step_reg) begin
{%- if kept %}
    kept_reg <= clear_reg ? {(R-W){1'b0} } : {% if d.spare > 0 %}live{% else %}remainder{% endif %}[R-W-1:0];
{%- endif %}
    feedback_reg <= message_reg ? feedback : {(W+SPARE){1'b0} };
  end
