{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Regroups the lanes of a frame into beats of another size. Lanes wait in a store, with the oldest
// on top. A beat leaves when the store has enough lanes for it, or when the frame has ended. The
// next input beat is placed just below the lanes that stay. The store never holds lanes of two
// frames.
//
//   in --> shift down by what stays --> store --> top lanes --> out
//                                         ^--- shift up by what leaves
{%- endblock %}

{% block body %}
{%- let bits = d.count_bits() %}
  localparam IN_LANES = {{ d.units_in }};
  localparam OUT_LANES = {{ d.units_out }};
  localparam ROOM = IN_LANES + OUT_LANES - 1;  // Lanes in the store.
  localparam COUNT_W = {{ bits }};
{{ parts::kept_count(d.units_in, bits) }}

  reg [COUNT_W-1:0] fill_reg;
  reg ended_reg;  // The frame's last beat has come in.
  wire [COUNT_W-1:0] want = {% if m.has("out_want") %}out_want{% else %}{{ v::dec(bits, d.units_out) }}{% endif %};
  wire [COUNT_W-1:0] offered = fill_reg < want ? fill_reg : want;
  wire leaving = out_valid && out_ready;
  wire [COUNT_W-1:0] taken = leaving ? offered : {COUNT_W{1'b0} };
  wire [COUNT_W-1:0] staying = fill_reg - taken;
  wire entering = in_valid && in_ready;

  assign out_valid = ended_reg || (fill_reg != {COUNT_W{1'b0} } && fill_reg >= want);
  assign out_last = ended_reg && fill_reg <= want;

  // An empty last beat is not accepted until nothing else can leave. Otherwise the stalls would
  // decide whether it ends the beat before it or becomes a beat of its own.
  wire has_room = (!ended_reg || (leaving && out_last)) && staying < {{ v::dec(bits, d.units_out) }};

  // in_ready may be the clock enable of the stages before this module. It is high while those
  // stages offer nothing, so that they keep moving until their next beat arrives here.
  assign in_ready = !in_valid || (in_keep[IN_LANES-1] ? has_room : !out_valid);

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      fill_reg <= {COUNT_W{1'b0} };
      ended_reg <= 1'b0;
    end else begin
      fill_reg <= staying + (entering ? kept_count(in_keep) : {COUNT_W{1'b0} });
      ended_reg <= entering ? in_last : ended_reg && !(leaving && out_last);
    end
  end

  // A bit for each lane of the store that stays, and for each lane of the output.
  wire [ROOM-1:0] stays = ~({ROOM{1'b1} } >> staying);
  assign out_keep = ~({OUT_LANES{1'b1} } >> offered);
{%- for plane in d.planes %}
{%- let w = v::n(plane.width) %}

  // ---- The store for in_{{ plane }}, with {{ w }} bit{% if w > 1 %}s{% endif %} in a lane ----

  reg [ROOM*{{ w }}-1:0] {{ plane }}_reg, {{ plane }}_moved, {{ plane }}_placed;
  wire [IN_LANES*{{ w }}-1:0] {{ plane }}_in = in_{{ plane }};

  always @* begin : {{ plane }}_shifts
    integer power;
    {{ plane }}_moved = {{ plane }}_reg;
    {{ plane }}_placed = {% if d.units_out > 1 %}{ {{ plane }}_in, {((OUT_LANES-1)*{{ w }}){1'b0} } }{% else %}{{ plane }}_in{% endif %};
    for (power = 0; power < COUNT_W; power = power + 1) begin
      if ((1 << power) <= OUT_LANES && taken[power]) {{ plane }}_moved = {{ plane }}_moved << ({{ w }} << power);
      if ((1 << power) < OUT_LANES && staying[power]) {{ plane }}_placed = {{ plane }}_placed >> ({{ w }} << power);
    end
  end
{%- let lanes = v::each(plane.sibling("lane", 1), "ROOM", d.room()) %}

  generate
    genvar {{ lanes.variables() }};
    {{ lanes.begin("g_" ~ plane) }}
      localparam LOW = {{ plane }}_lane * {{ w }};
      always @(posedge clk) {{ plane }}_reg[LOW +: {{ w }}] <= stays[{{ plane }}_lane] ? {{ plane }}_moved[LOW +: {{ w }}] : {{ plane }}_placed[LOW +: {{ w }}];
    {{ lanes.end() }}
  endgenerate
{%- let mask = v::spread(plane.sibling("mask", 1), d.units_out, w) %}
{{ mask }}

  assign out_{{ plane }} = {{ plane }}_reg[ROOM*{{ w }}-1 -: OUT_LANES*{{ w }}] & {{ mask.of("out_keep") }};
{%- endfor %}
{%- for field in d.tags.iter().chain(d.status.iter()) %}

  reg {{ field.bits() }}{{ field }}_reg;
  always @(posedge clk) if (entering) {{ field }}_reg <= in_{{ field }};
  assign out_{{ field }} = {% if d.status.as_ref() == Some(field) %}out_last ? {{ field }}_reg : {{ v::zero(field.width) }}{% else %}{{ field }}_reg{% endif %};
{%- endfor %}
{%- endblock %}
