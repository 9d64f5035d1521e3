{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
{%- if d.memory.is_some() %}
// A FIFO of {{ d.capacity }} entries, and a register that shows the oldest.
{%- if d.burst > 1 %}
// out_valid waits for {{ d.burst }} entries, which may then be taken in a row whatever it says.
{%- endif %}
{%- if let Some(first) = d.first %}
// The RAM has one port, which makes it smaller. A {% if *first == Access::Write %}read waits for any write{% else %}write waits for any read{% endif %}.
{%- endif %}
//
//   in --> RAM --> register --> out
{%- else %}
// A register that holds one entry until it is taken.
{%- endif %}
{%- endblock %}

{% block body %}
{%- let width = d.width() %}
  wire {{ v::range(width) }} entry = { {% for field in d.fields %}in_{{ field }}{% if !loop.last %}, {% endif %}{% endfor %} };
  reg {{ v::range(width) }} oldest_reg;
  reg shown_reg;  // oldest_reg holds an entry.
{%- if let Some(memory) = d.memory %}
{%- let bits = d.level_bits() %}
{{- parts::array(memory, "entries") }}
  reg {{ v::range(memory.address_bits()) }} wr_ptr_reg, rd_ptr_reg;
  reg {{ v::range(bits) }} level_reg;  // Entries in the RAM.
  wire push = in_valid && in_ready;
  wire fetch = level_reg != {{ v::zero(bits) }} && (out_ready || !shown_reg){% if d.first == Some(Access::Write) %} && !push{% endif %};
{%- if let Some(first) = d.first %}
  wire {{ v::range(memory.address_bits()) }} address = {% if *first == Access::Write %}push{% else %}!fetch{% endif %} ? wr_ptr_reg : rd_ptr_reg;
{%- endif %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      wr_ptr_reg <= {{ v::zero(memory.address_bits()) }};
      rd_ptr_reg <= {{ v::zero(memory.address_bits()) }};
      level_reg <= {{ v::zero(bits) }};
      shown_reg <= 1'b0;
    end else begin
      if (push) wr_ptr_reg <= {{ v::next_address(memory, "wr_ptr_reg") }};
      if (fetch) rd_ptr_reg <= {{ v::next_address(memory, "rd_ptr_reg") }};
      if (push != fetch) level_reg <= level_reg + { { {{ v::last(bits) }}{fetch} }, 1'b1};
      shown_reg <= fetch || (shown_reg && !out_ready);
    end
  end

  always @(posedge clk) begin
    if (push) entries[{% if d.first.is_some() %}address{% else %}wr_ptr_reg{% endif %}] <= entry;
    if (fetch) oldest_reg <= entries[{% if d.first.is_some() %}address{% else %}rd_ptr_reg{% endif %}];
  end

  assign in_ready = level_reg != {{ v::dec(bits, d.capacity) }}{% if d.first == Some(Access::Read) %} && !fetch{% endif %};
  assign out_valid = shown_reg{% if d.burst > 1 %} && level_reg >= {{ v::dec(bits, d.burst_level()) }}{% endif %};
{%- else %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) shown_reg <= 1'b0;
    else if (in_ready) shown_reg <= in_valid;
  end

  always @(posedge clk) if (in_ready) oldest_reg <= entry;

  assign in_ready = out_ready || !shown_reg;
  assign out_valid = shown_reg;
{%- endif %}
  assign { {% for field in d.fields %}out_{{ field }}{% if !loop.last %}, {% endif %}{% endfor %} } = oldest_reg;
{%- endblock %}
