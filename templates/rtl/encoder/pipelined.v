{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
{%- if d.form == Form::Systematic %}
// The encoder takes a message of k symbols on s_axis. It sends the message unchanged on m_axis,
// followed by the parity. Together they make a codeword of n symbols. There is no s_axis_tlast; the
// encoder counts beats.
//
// The parity is the remainder of dividing the message by the generator polynomial g(x). A register
// does the division while the message passes through. Then the input waits, and the remainder is
// shifted out.
//
//   s_axis --+-------------------------> message, then --> m_axis
//            v                           parity
//           (+)--> taps --> remainder --+--^
//            ^--------------------------+
{%- else %}
// The encoder takes a message of k symbols on s_axis, and sends a codeword of n symbols on m_axis.
// There is no s_axis_tlast; the encoder counts beats.
//
// The codeword is the message multiplied by the generator polynomial g(x), so the message does not
// appear in it unchanged. After the message, the input waits while zeros flush the register.
//
{%- if d.form == Form::Galois %}
//   s_axis --> taps --> adders between the registers --> m_axis
{%- else %}
//   s_axis --> shift register --> taps --> one sum --> m_axis
{%- endif %}
{%- endif %}
{%- endblock %}

{% block circuit %}
{%- let has_tail = !d.parity_xor.is_zero() || d.pad_bits > 0 && d.form == Form::Systematic %}
{%- let waits = d.beat.has("before_last") %}
  localparam DATA_W = {{ d.framing.width() }};  // Bits in a beat; the first to be sent is on top.
  localparam PARITY_W = {{ d.parity }};
{%- if d.pad_bits > 0 %}
  localparam PAD_W = {{ d.pad_bits }};  // Bits of the last message beat that hold no message.
{%- endif %}

  // step_reg (the enable) and clear_reg reach every bit of the counter and of the remainder, so
  // each comes straight from a register. The control logic reads idle_reg, the inverse of step_reg,
  // because synthesis would merge a plain copy with step_reg again.
  reg idle_reg, step_reg, clear_reg;

  // ---- Position in the block ----

  // The counter gives the position of the beat in beat_reg. While beat_reg holds a beat, the beat
  // at the input is one position further on.
{%- call parts::counter(d.beat, "clear_reg") %}run && step_reg{% endcall %}
{%- for (name, before, at_start) in d.ahead %}

  reg {{ name }}_held_reg;
  wire {{ name }} = idle_reg ? {{ name }}_held_reg : {{ before }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {{ name }}_held_reg <= {{ v::bit(at_start) }};
    else {{ name }}_held_reg <= {{ name }};
  end
{%- endfor %}
{%- if waits %}

  reg taking_reg;  // Low while the input waits for the parity.
  wire taking = taking_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) taking_reg <= 1'b1;
    else if (run) taking_reg <= taking_reg ? !(in_valid && at_message_end) : {{ d.beat.flag("before_last") }};
  end
{%- else %}

  wire taking = 1'b1;  // The parity fits in the last message beat.
{%- endif %}

  wire step = in_valid || !taking;
  assign in_ready = run && taking;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {idle_reg, step_reg, clear_reg} <= 3'b111;
    else if (run) {idle_reg, step_reg, clear_reg} <= {!step, step, 1'b0};
  end

  reg [DATA_W-1:0] beat_reg;
{%- if has_tail %}
  reg tail_reg;
{%- endif %}
  wire [DATA_W-1:0] beat = {% if d.pad_bits > 0 %}{in_data[DATA_W-1:PAD_W], at_message_end ? {PAD_W{1'b0} } : in_data[PAD_W-1:0]}{% else %}in_data{% endif %};

  always @(posedge clk) if (run) beat_reg <= {% if d.form == Form::Systematic %}beat{% else %}taking ? beat : {DATA_W{1'b0} }{% endif %};
{%- if has_tail %}
  always @(posedge clk) if (run) tail_reg <= at_message_end;
{%- endif %}

  // ---- The shift register ----

  reg [DATA_W-1:0] data_reg;
  reg coded_valid_reg, coded_last_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) coded_valid_reg <= 1'b0;
    else if (run) coded_valid_reg <= !idle_reg;
  end
{%- if d.form == Form::Systematic %}
{% include "rtl/encoder/dividing.v" %}
{%- else %}
{% include "rtl/encoder/multiplying.v" %}
{%- endif %}

  always @(posedge clk) if (run) {coded_last_reg, data_reg} <= { {{ d.beat.last() }}, data_next};
{%- if let Some((place, is_odd)) = d.extend %}

  // ---- One more bit makes the number of ones in the codeword {% if is_odd %}odd{% else %}even{% endif %} ----

  reg odd_reg, extended_valid_reg, extended_last_reg;
  reg [DATA_W-1:0] extended_reg;
  wire odd = odd_reg ^ (^coded);

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {odd_reg, extended_valid_reg} <= 2'b00;
    end else if (run) begin
      if (coded_valid_reg) odd_reg <= odd && !coded_last_reg;
      extended_valid_reg <= coded_valid_reg;
    end
  end

  always @(posedge clk) if (run) begin
    extended_reg <= coded;
    if (coded_last_reg) extended_reg[{{ place }}] <= {% if is_odd %}!{% endif %}odd;
    extended_last_reg <= coded_last_reg;
  end

  assign out_valid = extended_valid_reg;
  assign out_last = extended_last_reg;
{%- else %}

  assign out_valid = coded_valid_reg;
  assign out_last = coded_last_reg;
{%- endif %}
  assign out_data = {% if d.extend.is_some() %}extended_reg{% else %}coded{% endif %}{% if !d.filling.is_zero() %} | (out_last ? {{ v::hex(d.framing.width(), d.filling) }} : {DATA_W{1'b0} }){% endif %};
{%- if let Some(id) = d.id %}

  // ---- The tid of the block's first beat is held for the whole block ----
{% call parts::stage(id.from) %}at_first ? in_id : {{ id.from }}{% endcall %}
{{- parts::delay(id) }}

  assign out_id = {{ id.to }};
{%- endif %}
{%- endblock %}
