{% extends "rtl/stream.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
{%- if d.form == Form::Systematic %}
// The message passes through while a register divides it by g(x). Then the input waits, and the
// remainder is shifted out as the parity.
//
//   s_axis --+-------------------------> message, then --> m_axis
//            v                           parity
//           (+)--> taps --> remainder --+--^
//            ^--------------------------+
{%- else %}
// The codeword is the message times g(x). After the message the input waits while zeros flush the
// register.
//
{%- if d.form == Form::Galois %}
//   s_axis --> taps --> adders between the registers --> m_axis
{%- else %}
//   s_axis --> shift register --> taps --> one sum --> m_axis
{%- endif %}
{%- endif %}
{%- endblock %}

{% block circuit %}
  localparam W = {{ d.framing.width() }};  // Bits in a beat.
  localparam R = {{ d.parity }};  // Bits of parity.
  localparam SPARE = {{ d.spare }};  // Bits of the last message beat that hold no message.

  // ---- Position in the block ----

  wire step;
{{ parts::counter(c, d.slot, "run && step") }}

  assign step = s_axis_tvalid || !slot_message;
  assign s_axis_tready = run && slot_message;
{%- if d.spare > 0 %}

  wire [W-1:0] beat = slot_message_end ? {in_data[W-1:SPARE], {SPARE{1'b0} } } : in_data;
{%- else %}

  wire [W-1:0] beat = in_data;
{%- endif %}

  // ---- The shift register ----

  reg [R-1:0] state_reg;
  reg [W-1:0] data_reg;
  reg valid_reg, last_reg;
{%- if d.form == Form::Systematic %}
{%- if d.spare > 0 %}

  // The parity starts inside the last message beat, so the register is read SPARE bits ahead of
  // its shifting, and still holds those bits when the next block starts.
  wire [R-1:0] remainder = slot_first ? state_reg & ({R{1'b1} } >> SPARE) : state_reg;
{%- else %}

  wire [R-1:0] remainder = state_reg;
{%- endif %}
  wire [W-1:0] leading = {{ v::leading("remainder", d.parity, d.framing.width()) }};
{%- if d.spare > 0 %}
  wire [W+SPARE-1:0] feedback = {leading, {SPARE{1'b0} } } ^ { {SPARE{1'b0} }, beat} ;
  wire [W+SPARE-1:0] fed_back = slot_message ? feedback : {(W+SPARE){1'b0} };
{%- else %}
  wire [W-1:0] fed_back = slot_message ? leading ^ beat : {W{1'b0} };
{%- endif %}
  wire [R-1:0] state_next = divide({% if d.parity > d.framing.width() %}remainder[R-W-1:0], {% endif %}fed_back)
{%- if !d.parity_xor.is_zero() %} ^ (slot_message_end ? {{ v::hex(d.parity, d.parity_xor) }} : {R{1'b0} }){% endif %};
  wire [W-1:0] data_next = slot_message ? beat : leading{% if d.spare > 0 %} << SPARE{% endif %};
{%- else %}

  wire [W-1:0] factor = slot_message ? beat : {W{1'b0} };
  wire [R-1:0] state_next;
  wire [W-1:0] product;
{%- if d.form == Form::Galois %}
  assign {product, state_next} = multiply(state_reg, factor);
{%- else %}
  wire [R+W-1:0] history = {state_reg, factor};
  assign state_next = history[R-1:0];
  assign product = multiply(history);
{%- endif %}
{%- if d.parity_xor.is_zero() %}
  wire [W-1:0] data_next = product;
{%- else %}

  // The constant follows the message in a shift register of its own.
  reg [R-1:0] offset_reg;
  wire [R+W-1:0] offset = slot_message_end ? {{ v::hex(d.parity + d.framing.width(), d.parity_xor) }} << SPARE : {offset_reg, {W{1'b0} } };
  wire [W-1:0] data_next = product ^ offset[R +: W];
{{ parts::state(c, d.parity, "offset_reg", 0, "run && step", "offset[R-1:0]") }}
{%- endif %}
{%- endif %}
{{ parts::state(c, d.parity, "state_reg", 0, "run && step", "state_next") }}
{{ parts::state(c, 1, "valid_reg", 0, "run", "step") }}

  always @(posedge clk) if (run) begin
    data_reg <= data_next;
    last_reg <= slot_last;
  end
{%- if d.form == Form::Systematic && d.spare > 0 %}
{{ parts::stage(true, "", "ahead_reg", "slot_message_end || !slot_message") }}
  wire [SPARE-1:0] ahead = {{ v::leading("state_reg", d.parity, d.spare) }};
  wire [W-1:0] coded = {data_reg[W-1:SPARE], ahead_reg ? ahead : data_reg[SPARE-1:0]};
{%- else %}

  wire [W-1:0] coded = data_reg;
{%- endif %}
{%- if let Some(place) = d.extend %}

  // ---- The even-parity bit over the whole word ----

  reg odd_reg, extended_valid_reg, extended_last_reg;
  reg [W-1:0] extended_reg;
  wire odd = odd_reg ^ (^coded);
{{ parts::state(c, 1, "odd_reg", 0, "run && valid_reg", "odd && !last_reg") }}
{{ parts::state(c, 1, "extended_valid_reg", 0, "run", "valid_reg") }}

  always @(posedge clk) if (run) begin
    extended_reg <= coded;
    if (last_reg) extended_reg[{{ place }}] <= odd;
    extended_last_reg <= last_reg;
  end

  assign {out_valid, out_last, out_data} = {extended_valid_reg, extended_last_reg, extended_reg};
{%- else %}

  assign {out_valid, out_last, out_data} = {valid_reg, last_reg, coded};
{%- endif %}
{%- endblock %}
