{% extends "rtl/stream/shell.v" %}
{% block about %}
// Each input beat has one step's coded bits. The bits that the puncturing pattern {{ d.code.pattern() }} keeps are
// shifted into a store, and leave it two at a time.
{%- endblock %}

{% block circuit %}
{%- let (room, count, phase) = (d.room(), v::count_bits(d.room()), v::count_bits(d.code.masks.len())) %}
  reg {{ v::range(room) }} store_reg;  // The newest bit is lowest.
  reg {{ v::range(count) }} count_reg;
  reg {{ v::range(phase) }} phase_reg;  // The step of the pattern.
  wire has_pair = count_reg >= {{ v::dec(count, 2) }};
  wire {{ v::range(count) }} left = has_pair ? count_reg - {{ v::dec(count, 2) }} : count_reg;
  wire take = in_valid && in_ready;
  wire unused_data = &{1'b0, in_data};
  assign in_ready = run && left < {{ v::dec(count, 2) }};

  reg {{ v::range(room) }} store_next;
  reg {{ v::range(count) }} kept;

  always @* begin
    case (phase_reg)
{%- for (bits, names) in d.kept() %}
      {% if loop.last %}default{% else %}{{ v::dec(phase, loop.index0) }}{% endif %}: {kept, store_next} = { {{ v::dec(count, bits) }}, store_reg{{ v::below(room, bits) }}, {{ names }} };
{%- endfor %}
    endcase
  end

  reg valid_reg;
  reg [1:0] pair_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {valid_reg, count_reg, phase_reg} <= {1'b0, {{ v::zero(count) }}, {{ v::zero(phase) }} };
    end else if (run) begin
      valid_reg <= has_pair;
      count_reg <= take ? left + kept : left;
      if (take) phase_reg <= phase_reg == {{ v::dec(phase, v::last(d.code.masks.len())) }} ? {{ v::zero(phase) }} : phase_reg + 1'b1;
    end
  end

  always @(posedge clk) if (take) store_reg <= store_next;
  always @(posedge clk) if (run) pair_reg <= store_reg[left{{ v::range(v::address_bits(room)) }} +: 2];

  assign out_valid = valid_reg;
  assign out_data = pair_reg;
{%- endblock %}
