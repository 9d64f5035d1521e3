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
{%- if d.has_flags() %}
  localparam ENTRIES = {{ d.capacity }};
  reg [ENTRIES-1:0] filled_reg;  // A bit for each entry in the RAM, from bit 0 up.
{%- else %}
  reg {{ v::range(bits) }} level_reg;  // Entries in the RAM.
{%- endif %}
  wire push = in_valid{% if d.ready != Ready::ForTwo %} && in_ready{% endif %};
{%- if d.has_read_register %}

  // This chip's block RAM is too slow for any logic to follow it, so an entry passes two registers.
  reg {{ v::range(width) }} read_reg;
  reg fetched_reg;  // read_reg holds an entry.
  wire advance = out_ready || !shown_reg;
{%- endif %}
{%- let yields = d.first == Some(Access::Write) %}
  wire {% if yields %}may_fetch{% else %}fetch{% endif %} = {% if d.has_flags() %}filled_reg[0]{% else %}level_reg != {{ v::zero(bits) }}{% endif %} && ({% if d.has_read_register %}advance || !fetched_reg{% else %}out_ready || !shown_reg{% endif %});
{%- if yields %}
  wire fetch = may_fetch && !push;
{%- endif %}
{%- if let Some(first) = d.first %}
  wire {{ v::range(memory.address_bits()) }} address = {% if *first == Access::Write %}push{% else %}!fetch{% endif %} ? wr_ptr_reg : rd_ptr_reg;
{%- endif %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      wr_ptr_reg <= {{ v::zero(memory.address_bits()) }};
      rd_ptr_reg <= {{ v::zero(memory.address_bits()) }};
      {% if d.has_flags() %}filled_reg <= {ENTRIES{1'b0} }{% else %}level_reg <= {{ v::zero(bits) }}{% endif %};
      shown_reg <= 1'b0;
{%- if d.has_read_register %}
      fetched_reg <= 1'b0;
{%- endif %}
    end else begin
      if (push) wr_ptr_reg <= {{ v::next_address(memory, "wr_ptr_reg") }};
      if (fetch) rd_ptr_reg <= {{ v::next_address(memory, "rd_ptr_reg") }};
{%- if d.has_flags() %}
      if (push != fetch) filled_reg <= push ? {filled_reg[ENTRIES-2:0], 1'b1} : filled_reg >> 1;
{%- else if yields %}
      if (push || may_fetch) level_reg <= level_reg + { { {{ v::last(bits) }}{!push} }, 1'b1};
{%- else %}
      if (push != fetch) level_reg <= level_reg + { { {{ v::last(bits) }}{fetch} }, 1'b1};
{%- endif %}
{%- if d.has_read_register %}
      {fetched_reg, shown_reg} <= {fetch || (fetched_reg && !advance), fetched_reg || !advance};
{%- else %}
      shown_reg <= fetch || (shown_reg && !out_ready);
{%- endif %}
    end
  end

  always @(posedge clk) begin
    if (push) entries[{% if d.first.is_some() %}address{% else %}wr_ptr_reg{% endif %}] <= entry;
    if (fetch) {% if d.has_read_register %}read_reg{% else %}oldest_reg{% endif %} <= entries[{% if d.first.is_some() %}address{% else %}rd_ptr_reg{% endif %}];
{%- if d.has_read_register %}
    if (advance) oldest_reg <= read_reg;
{%- endif %}
  end
{% if d.has_flags() %}
{%- if d.ready == Ready::ForTwo %}
  // The writer acts on in_ready a clock later, so some entries are kept spare for it.
{%- endif %}
  assign in_ready = !filled_reg[{{ v::last(d.limit()) }}];
{%- else if d.ready == Ready::ForTwo %}
  // The writer acts on in_ready a clock later, so some entries are kept spare for it.
  reg room_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) room_reg <= 1'b1;
    else room_reg <= level_reg < {{ v::dec(bits, d.limit()) }};
  end

  assign in_ready = room_reg;
{%- else %}
  assign in_ready = level_reg != {{ v::dec(bits, d.capacity) }}{% if d.first == Some(Access::Read) %} && !fetch{% endif %};
{%- endif %}
  assign out_valid = shown_reg{% if d.burst > 1 %}{% if d.has_read_register %} && fetched_reg{% endif %}{% if d.burst_level() > 0 %} && {% if d.has_flags() %}filled_reg[{{ v::last(d.burst_level()) }}]{% else %}level_reg >= {{ v::dec(bits, d.burst_level()) }}{% endif %}{% endif %}{% endif %};
{%- else %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) shown_reg <= 1'b0;
{%- if d.ready == Ready::Now %}
    else if (in_ready) shown_reg <= in_valid;
{%- else %}
    else shown_reg <= shown_reg ? !out_ready : in_valid;
{%- endif %}
  end

  always @(posedge clk) if (in_ready) oldest_reg <= entry;

  assign in_ready = {% if d.ready == Ready::Now %}out_ready || {% endif %}!shown_reg;
  assign out_valid = shown_reg;
{%- endif %}
  assign { {% for field in d.fields %}out_{{ field }}{% if !loop.last %}, {% endif %}{% endfor %} } = oldest_reg;
{%- endblock %}
