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
{% if c.reset_port == "rst" %}
  // On the iCE40 a reset needs its register's enable, so one LUT serves both.
{%- endif %}
  assign step = s_axis_tvalid || !slot_message{% if c.reset_port == "rst" %} || rst{% endif %};
  assign s_axis_tready = run && slot_message;
  wire [W-1:0] beat = {% if d.spare > 0 %}{in_data[W-1:SPARE], slot_message_end ? {SPARE{1'b0} } : in_data[SPARE-1:0]}{% else %}in_data{% endif %};

  // The shift register's enable and clear are registers, since they have far to go.
  reg step_reg, clear_reg, last_reg;
  reg [W-1:0] beat_reg;
{{ parts::state(c, 2, "{step_reg, clear_reg}", 3, "run", "{step, 1'b0}") }}

  always @(posedge clk) if (run) begin
    beat_reg <= {% if d.form == Form::Systematic %}beat{% else %}slot_message ? beat : {W{1'b0} }{% endif %};
    last_reg <= slot_last;
  end
{%- if !d.parity_xor.is_zero() || d.spare > 0 && d.form == Form::Systematic %}
{{ parts::stage(true, "", "tail_reg", "slot_message_end") }}
{%- endif %}

  // ---- The shift register ----

  reg [W-1:0] data_reg;
  reg coded_valid_reg, coded_last_reg;
{{ parts::state(c, 1, "coded_valid_reg", 0, "run", "step_reg && !clear_reg") }}
{%- if d.form == Form::Systematic %}
{% include "rtl/encoder/divider.v" %}
{%- else %}
{% include "rtl/encoder/multiplier.v" %}
{%- endif %}

  always @(posedge clk) if (run) {coded_last_reg, data_reg} <= {last_reg, data_next};
{%- if let Some(place) = d.extend %}

  // ---- The even-parity bit over the whole word ----

  reg odd_reg, extended_valid_reg, extended_last_reg;
  reg [W-1:0] extended_reg;
  wire odd = odd_reg ^ (^coded);
{{ parts::state(c, 1, "odd_reg", 0, "run && coded_valid_reg", "odd && !coded_last_reg") }}
{{ parts::state(c, 1, "extended_valid_reg", 0, "run", "coded_valid_reg") }}

  always @(posedge clk) if (run) begin
    extended_reg <= coded;
    if (coded_last_reg) extended_reg[{{ place }}] <= odd;
    extended_last_reg <= coded_last_reg;
  end

  assign {out_valid, out_last, out_data} = {extended_valid_reg, extended_last_reg, extended_reg};
{%- else %}

  assign {out_valid, out_last, out_data} = {coded_valid_reg, coded_last_reg, coded};
{%- endif %}
{%- endblock %}
