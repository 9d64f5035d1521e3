{%- let kept = d.parity > d.framing.width() %}
  reg message_reg;  // The beat in beat_reg is part of the message.

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) message_reg <= 1'b0;
    else if (run) message_reg <= taking;
  end

  // For speed, the feedback is registered before it reaches the taps of g(x). No register therefore
  // holds the remainder itself, which is computed from the registers below.
{%- if kept %}
  reg [PARITY_W-DATA_W-1:0] kept_reg;
{%- endif %}
  reg [DATA_W{% if d.pad_bits > 0 %}+PAD_W{% endif %}-1:0] feedback_reg;
{%- if d.parity_xor.is_zero() %}
  wire [PARITY_W-1:0] remainder = divide({% if kept %}kept_reg, {% endif %}feedback_reg);
{%- else %}
  reg offset_reg;  // The message has just ended, so the constant of --parity-xor is added.
  wire [PARITY_W-1:0] remainder = divide({% if kept %}kept_reg, {% endif %}feedback_reg) ^ (offset_reg ? {{ v::hex(d.parity, d.parity_xor) }} : {PARITY_W{1'b0} });
  always @(posedge clk) if (run && step_reg) offset_reg <= tail_reg && !clear_reg;
{%- endif %}
{%- if d.pad_bits > 0 %}

  // The message leaves PAD_W bits of its last beat free, and the parity starts in those bits. Each
  // beat of parity is therefore read from the remainder PAD_W bits ahead of the shifting. When the
  // next block starts, those bits have been sent but are still in the remainder, so `live` masks
  // them.
  reg first_reg, ahead_reg;
  wire [PARITY_W-1:0] live = first_reg ? {% if d.pad_bits < d.parity %}remainder & ({PARITY_W{1'b1} } >> PAD_W){% else %}{PARITY_W{1'b0} }{% endif %} : remainder;
  wire [DATA_W-1:0] leading = {{ v::leading("live", d.parity, d.framing.width()) }};
  wire [DATA_W+PAD_W-1:0] feedback = {leading, {PAD_W{1'b0} } } ^ { {PAD_W{1'b0} }, beat_reg};
  wire [DATA_W-1:0] data_next = message_reg ? beat_reg : leading << PAD_W;
  wire [PAD_W-1:0] ahead = {{ v::leading("remainder", d.parity, d.pad_bits) }};
  wire [DATA_W-1:0] coded = {data_reg[DATA_W-1:PAD_W], ahead_reg ? ahead : data_reg[PAD_W-1:0]};
  always @(posedge clk) if (run && step_reg) {first_reg, ahead_reg} <= { {{ d.beat.last() }} || clear_reg, tail_reg || !message_reg};
{%- else %}
  wire [DATA_W-1:0] leading = {{ v::leading("remainder", d.parity, d.framing.width()) }};
  wire [DATA_W-1:0] feedback = leading ^ beat_reg;
  wire [DATA_W-1:0] data_next = message_reg ? beat_reg : leading;
  wire [DATA_W-1:0] coded = data_reg;
{%- endif %}

  always @(posedge clk) if (run && step_reg) begin
{%- if kept %}
    kept_reg <= clear_reg ? {(PARITY_W-DATA_W){1'b0} } : {% if d.pad_bits > 0 %}live{% else %}remainder{% endif %}[PARITY_W-DATA_W-1:0];
{%- endif %}
    feedback_reg <= {% if d.feedback_bits() == 1 %}feedback && message_reg{% else %}message_reg ? feedback : {{ v::zero(d.feedback_bits()) }}{% endif %};
  end
{%- if !kept %}

  wire unused_clear = &{1'b0, clear_reg};  // The whole remainder is feedback, which clears itself.
{%- endif %}
