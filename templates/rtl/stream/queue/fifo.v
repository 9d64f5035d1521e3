{#- The form with a RAM: its pointers and its level. #}
{%- let bits = d.level_bits() %}
{%- let yields = d.first == Some(Access::Write) %}
{{- parts::array(memory, "entries") }}
  reg {{ v::range(memory.address_bits()) }} wr_ptr_reg, rd_ptr_reg;
{%- if d.has_flags() %}
  localparam ENTRIES = {{ d.capacity }};
  reg [ENTRIES-1:0] filled_reg;  // Bit i is set if the RAM holds more than i entries.
{%- else %}
  reg {{ v::range(bits) }} level_reg;  // The number of entries in the RAM.
{%- endif %}
{%- include "rtl/stream/queue/moves.v" %}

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
{%- include "rtl/stream/queue/ram.v" %}
{%- include "rtl/stream/queue/handshake.v" %}
