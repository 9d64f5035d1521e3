{%- let kept = d.parity > d.framing.width() %}
  reg message_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) message_reg <= 1'b0;
    else if (run) message_reg <= taking;
  end

  // The feedback is registered before the taps, so the remainder is the registers' sum.
{%- if kept %}
  reg [PARITY_W-DATA_W-1:0] kept_reg;
{%- endif %}
  reg [DATA_W{% if d.spare > 0 %}+SPARE_W{% endif %}-1:0] feedback_reg;
{%- if d.parity_xor.is_zero() %}
  wire [PARITY_W-1:0] remainder = divide({% if kept %}kept_reg, {% endif %}feedback_reg);
{%- else %}
  reg offset_reg;  // The message has just ended, so the parity's constant is added.
  wire [PARITY_W-1:0] remainder = divide({% if kept %}kept_reg, {% endif %}feedback_reg) ^ (offset_reg ? {{ v::hex(d.parity, d.parity_xor) }} : {PARITY_W{1'b0} });
  always @(posedge clk) if (run && step_reg) offset_reg <= tail_reg && !clear_reg;
{%- endif %}
{%- if d.spare > 0 %}

  // The parity starts inside the last message beat, so the remainder is read SPARE_W bits ahead of
  // its shifting, and still has those bits when the next block starts.
  reg first_reg, ahead_reg;
  wire [PARITY_W-1:0] live = first_reg ? remainder & ({PARITY_W{1'b1} } >> SPARE_W) : remainder;
  wire [DATA_W-1:0] leading = {{ parts::leading("live", d.parity, d.framing.width()) }};
  wire [DATA_W+SPARE_W-1:0] feedback = {leading, {SPARE_W{1'b0} } } ^ { {SPARE_W{1'b0} }, beat_reg};
  wire [DATA_W-1:0] data_next = message_reg ? beat_reg : leading << SPARE_W;
  wire [SPARE_W-1:0] ahead = {{ parts::leading("remainder", d.parity, d.spare) }};
  wire [DATA_W-1:0] coded = {data_reg[DATA_W-1:SPARE_W], ahead_reg ? ahead : data_reg[SPARE_W-1:0]};
  always @(posedge clk) if (run && step_reg) {first_reg, ahead_reg} <= { {{ d.beat.last() }} || clear_reg, tail_reg || !message_reg};
{%- else %}
  wire [DATA_W-1:0] leading = {{ parts::leading("remainder", d.parity, d.framing.width()) }};
  wire [DATA_W-1:0] feedback = leading ^ beat_reg;
  wire [DATA_W-1:0] data_next = message_reg ? beat_reg : leading;
  wire [DATA_W-1:0] coded = data_reg;
{%- endif %}

  always @(posedge clk) if (run && step_reg) begin
{%- if kept %}
    kept_reg <= clear_reg ? {(PARITY_W-DATA_W){1'b0} } : {% if d.spare > 0 %}live{% else %}remainder{% endif %}[PARITY_W-DATA_W-1:0];
{%- endif %}
    feedback_reg <= {% if d.framing.width() + d.spare == 1 %}feedback && message_reg{% else %}message_reg ? feedback : {{ v::zero(d.framing.width() + d.spare) }}{% endif %};
  end
{%- if !kept %}

  wire unused_clear = clear_reg;  // All of the remainder is feedback, which clears itself.
{%- endif %}
