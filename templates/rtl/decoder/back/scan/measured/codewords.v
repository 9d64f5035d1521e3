{#- Takes a solution from its engine for each of the block's codewords, and marks their last beats. #}
{%- if d.slots > 1 %}
{%- let loads = v::address_bits(d.slots) %}
{{ parts::by_mode(d.engine, "mode_reg") }}
{%- if !d.starts_late %}
  reg {{ v::range(loads) }} loads_left_reg;
  always @(posedge clk) if (run && load) loads_left_reg <= start ? {{ v::dec(loads, v::last(d.slots)) }} : loads_left_reg - 1'b1;

  assign loading = scanning_reg && loads_left_reg != {{ v::zero(loads) }};
{%- endif %}
  assign solution_ready = (start ? {{ held_engine.to }} : engine) & { {{ d.engine.signal.width }}{run && load} };
  assign out_codeword_last = span_reg <= {{ v::dec(bits, v::times(d.slots, d.units)) }};
{%- else %}
{%- if m.has("out_engine") %}
{{- parts::by_mode(d.engine, "mode_reg") }}
{%- endif %}
{%- if !d.starts_late %}
  assign loading = 1'b0;
{%- endif %}
  assign solution_ready = {{ held_engine.to }} & { {{ d.engine.signal.width }}{run && load} };
  assign out_codeword_last = last_reg;
{%- endif %}
