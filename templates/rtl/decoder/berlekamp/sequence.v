{%- let squares = d.fold.serial_load && d.odd_syndromes_only %}

  // ---- Sequence: {% if serial %}{{ d.fold.fold_factor + v::n(squares) }} clocks to load and set up{% else %}a clock of set-up{% endif %}, then iterations of {{ d.fold.fold_factor }} x {{ d.fold.steps }} clocks ----

  reg {% if squares %}picking_reg, {% endif %}{% if serial %}loading_reg, {% endif %}setup_reg, busy_reg, done_reg;
{%- if elastic %}
  reg occupied_reg;  // From a start until its solution is taken.
  wire start = in_valid && !occupied_reg;
{%- else %}
  wire start = in_valid;  // It may come {% if squares %}two clocks before{% else if serial %}a clock before{% else %}on the clock that{% endif %} the last solution is given.
{%- endif %}
{%- include "rtl/decoder/berlekamp/iterations.v" %}
{%- if serial %}
{%- let bits = v::address_bits(d.fold.fold_factor) %}

  reg {{ v::range(bits) }} load_turn_reg;
  wire nearly_loaded = loading_reg && load_turn_reg == {{ v::dec(bits, d.fold.fold_factor - 2) }};
{%- if squares %}
  reg {{ v::range(bits) }} pick_turn_reg;  // The turn that is loaded next.
  always @(posedge clk) if (run) {load_turn_reg, pick_turn_reg} <= {pick_turn_reg, picking_reg || (loading_reg && !setup_reg) ? pick_turn_reg + 1'b1 : {{ v::zero(bits) }} };
{%- else %}
  always @(posedge clk) if (run) load_turn_reg <= loading_reg ? load_turn_reg + 1'b1 : {{ v::zero(bits) }};
{%- endif %}
{%- endif %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {setup_reg, busy_reg, done_reg} <= 3'b000;
{%- if serial %}
      loading_reg <= 1'b0;
{%- endif %}
{%- if squares %}
      picking_reg <= 1'b0;
{%- endif %}
{%- if elastic %}
      occupied_reg <= 1'b0;
{%- endif %}
    end else if (run) begin
{%- if squares %}
      picking_reg <= start;
{%- endif %}
{%- if serial %}
      loading_reg <= {% if squares %}picking_reg{% else %}start{% endif %} || (loading_reg && !setup_reg);
{%- endif %}
      setup_reg <= {% if serial %}nearly_loaded{% else %}start{% endif %};
      busy_reg <= setup_reg || (busy_reg && !solved);
      done_reg <= solved{% if elastic %} || (done_reg && !out_ready){% endif %};
{%- if elastic %}
      occupied_reg <= start || (occupied_reg && !(done_reg && out_ready));
{%- endif %}
    end
  end

  assign out_valid = done_reg;
{%- if elastic %}
  assign in_ready = !occupied_reg;
{%- endif %}
