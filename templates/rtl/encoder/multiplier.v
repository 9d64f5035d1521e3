
  reg [R-1:0] state_reg;
  wire [R-1:0] state_next;
  wire [W-1:0] product;
  wire [W-1:0] coded = data_reg;
{%- if d.form == Form::Galois %}
  assign {product, state_next} = multiply(state_reg, beat_reg);
{%- else %}
  wire [R+W-1:0] history = {state_reg, beat_reg};
  assign state_next = history[R-1:0];
  assign product = multiply(history);
{%- endif %}
  always @(posedge clk) if (run && step_reg) state_reg <= clear_reg ? {R{1'b0} } : state_next;
{%- if d.parity_xor.is_zero() %}

  wire [W-1:0] data_next = product;
{%- else %}

  // The constant follows the message in a shift register of its own.
  reg [R-1:0] offset_reg;
  wire [R+W-1:0] offset = tail_reg ? {{ v::hex(d.parity + d.framing.width(), d.parity_xor) }} << SPARE : {offset_reg, {W{1'b0} } };
  wire [W-1:0] data_next = product ^ offset[R +: W];
  always @(posedge clk) if (run && step_reg) offset_reg <= clear_reg ? {R{1'b0} } : offset[R-1:0];
{%- endif %}
