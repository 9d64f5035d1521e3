{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Divides a message by the generator polynomial g(x), one beat per clock. The remainder is the
// parity. At each message symbol, the quotient's digit is chosen so that the symbol
// comes out unchanged. After the message's end the digit is masked to zero, so the remainder
// comes out and leaves the register empty.
//
//   in_data --> (+) --> quotient --> mask --> times g(x) --> (+) --> out_data
//                ^---------------- register <----------------+
{%- endblock %}

{% block body %}
{%- let width = m.width("in_data") %}
{%- let bits = v::n(d.ring.from.width) %}
{%- let generators = v::n(d.generator.signal.width) %}
  localparam DATA_W = {{ width }};
  localparam PARITY_W = {{ bits }};
{%- let bits_of = v::spread("bits_of", m.width("in_message"), d.m) %}
{{ bits_of }}

  reg [PARITY_W-1:0] remainder_reg;
  reg [DATA_W-1:0] data_reg;
  wire step = run && in_valid;
{%- let beats_of = v::spread("beats_of", generators, width) %}
{%- if generators > 1 %}
{{- parts::by_mode(d.generator, "in_mode") }}
{{- beats_of }}
{%- endif %}
  reg [DATA_W-1:0] leading, sent;
  reg [{% if generators > 1 %}{{ generators }}*{% endif %}DATA_W-1:0] digits;
  reg [PARITY_W-1:0] remainder_next;

  // As one block, these steps take a simulator one pass on each clock.
  always @* begin
    leading = {{ v::leading("remainder_reg", bits, width) }} ^ in_data;
{%- if generators > 1 %}
    digits = quotient(leading) & { {{ generators }}{ {{- bits_of.of("in_message") -}} } } & {{ beats_of.of("generator") }};
{%- else %}
    digits = quotient(leading) & {{ bits_of.of("in_message") }};
{%- endif %}
    {sent, remainder_next} = subtract(remainder_reg, digits{% if m.has("in_ends") %}, in_ends{% endif %});
  end
{%- if d.ring.clocks() > 0 %}

  // Interleaved codewords take turns, so each remainder waits in this delay line for its next turn.
{{- parts::delay(d.ring, "step") }}
{%- endif %}
{%- if m.has("in_stale") %}
{% call parts::restarting("remainder_reg", "in_stale", d.ring.to) %}{PARITY_W{1'b0} }{% endcall %}
{%- else if m.has("in_block_last") %}

  // Parity that is not sent stays in the register, so the block's last beat clears the register.
{%- call parts::restarting("remainder_reg", "in_block_last", d.ring.to) %}{PARITY_W{1'b0} }{% endcall %}
{%- else %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) remainder_reg <= {PARITY_W{1'b0} };
    else if (step) remainder_reg <= {{ d.ring.to }};
  end
{%- endif %}

  always @(posedge clk) if (run) data_reg <= sent;

  assign out_data = data_reg;
{%- endblock %}
