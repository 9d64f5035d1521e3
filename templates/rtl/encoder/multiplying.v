
  reg [PARITY_W-1:0] state_reg;
  wire [PARITY_W-1:0] state_next;
  wire [DATA_W-1:0] product;
  wire [DATA_W-1:0] coded = data_reg;
{%- if d.form == Form::Galois %}
  assign {product, state_next} = multiply(state_reg, beat_reg);
{%- else %}
  wire [PARITY_W+DATA_W-1:0] history = {state_reg, beat_reg};
  assign state_next = history[PARITY_W-1:0];
  assign product = multiply(history);
{%- endif %}
  always @(posedge clk) if (run && step_reg) state_reg <= clear_reg ? {PARITY_W{1'b0} } : state_next;
{%- if d.parity_xor.is_zero() %}

  wire [DATA_W-1:0] data_next = product;
{%- else %}

  // The constant of --parity-xor is added after the message, from a shift register of its own.
  reg [PARITY_W-1:0] offset_reg;
  wire [PARITY_W+DATA_W-1:0] offset = tail_reg ? {{ v::hex(d.product_bits(), d.parity_xor) }}{% if d.pad_bits > 0 %} << PAD_W{% endif %} : {offset_reg, {DATA_W{1'b0} } };
  wire [DATA_W-1:0] data_next = product ^ offset[PARITY_W +: DATA_W];
  always @(posedge clk) if (run && step_reg) offset_reg <= clear_reg ? {PARITY_W{1'b0} } : offset[PARITY_W-1:0];
{%- endif %}
