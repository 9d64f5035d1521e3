{%- let stages = d.stages %}
{%- let doubtful = v::n(d.soft.positions) %}
{%- let t = d.code.t() %}
{%- let locating = stages.located - stages.ranked - 2 %}
  // ---- The trials. Bit 0 of a pattern flips the least reliable bit ----

  // A candidate is its distance{% if d.code.extend %}, whether its parity bit is changed{% endif %}, its pattern, and its errors' places.
  localparam CANDIDATE_W = DISTANCE_W + {% if d.code.extend %}1 + {% endif %}DOUBTFUL + ERRORS * PLACE_W;

  function [DISTANCE_W-1:0] cost;
    input counts;
    input [VALUE_W-1:0] reliability;
    cost = counts ? {{ v::widened("reliability", d.soft.bits, d.distance_bits) }} : {{ v::zero(d.distance_bits) }};
  endfunction

  wire [LANES*CANDIDATE_W-1:0] candidates0;
{%- if d.rounds > 1 %}
  reg [DOUBTFUL-1:0] tried_reg, measured_reg;  // The first lane's pattern, at the start and at the end.

  always @(posedge clk) if (run) begin
    tried_reg <= ended_reg[{{ stages.ranked }}] ? {{ v::zero(doubtful) }} : tried_reg + {{ v::dec(doubtful, d.lanes) }};
    measured_reg <= ended_reg[{{ v::last(stages.measured) }}] ? {{ v::zero(doubtful) }} : measured_reg + {{ v::dec(doubtful, d.lanes) }};
  end
{%- endif %}
{%- if d.code.extend %}
{%- call chase::later("added", d.soft.bits, locating + 2) %}added_reg{% endcall %}
{%- endif %}
{%- set body %}
  localparam [DOUBTFUL-1:0] OWN = {% if d.lanes > 1 %}lane{% else %}0{% endif %};
  wire [DOUBTFUL-1:0] pattern = {% if d.rounds > 1 %}tried_reg | {% endif %}OWN;
  reg [CHECK_W-1:0] test_reg;
  reg [DISTANCE_W-1:0] half0_reg, half1_reg;

  always @(posedge clk) if (run) begin
    test_reg <= remainder_reg{% for bit in 0..doubtful %} ^ (columns_reg[{{ bit }}*CHECK_W +: CHECK_W] & {CHECK_W{pattern[{{ bit }}]} }){% endfor %};
{%- for half in 0..2 %}
    half{{ half }}_reg <= {% for bit in (half..doubtful).step_by(2) %}{% if !loop.first %} + {% endif %}cost(pattern[{{ bit }}], doubts_reg[{{ bit }}*VALUE_W +: VALUE_W]){% else %}{{ v::zero(d.distance_bits) }}{% endfor %};
{%- endfor %}
  end

  wire found;
  wire [ERRORS*PLACE_W-1:0] places;

  {{ c.name }}_{{ d.locator }} u_locator (.clk(clk), .run(run), .in_remainder(test_reg), .out_found(found), .out_places(places));

  // The magnitude at each error.
  reg [ERRORS-1:0] is_error_reg;
{%- for error in 0..t %}
  wire [PLACE_W-1:0] place{{ error }} = places[{{ error }}*PLACE_W +: PLACE_W];
  reg [VALUE_W-1:0] magnitude{{ error }}_reg;
{%- match d.storage %}
{%- when Storage::Serial { magnitudes, magnitude_banks, .. } %}
{{- parts::array(magnitudes, "magnitudes" ~ error) }}

  always @(posedge clk) if (run) begin
    if (valid_reg) magnitudes{{ error }}[{written_bank_reg{{ v::range(v::address_bits(magnitude_banks)) }}, place_reg}] <= magnitude_reg;
    magnitude{{ error }}_reg <= magnitudes{{ error }}[{magnitude_bank_reg, place{{ error }} }];
  end
{% when Storage::Word { magnitudes, .. } %}
  always @(posedge clk) if (run) magnitude{{ error }}_reg <= {{ magnitudes.to }}[place{{ error }}*VALUE_W +: VALUE_W];
{%- endmatch %}
{%- endfor %}
  wire [ERRORS-1:0] is_error = { {% for error in (0..t).rev() %}place{{ error }} != NONE{% if !loop.last %}, {% endif %}{% endfor %} };
  always @(posedge clk) if (run) is_error_reg <= is_error;
{% call chase::later("flips", d.distance_bits, locating + 1) %}half0_reg + half1_reg{% endcall %}
{%- call chase::later("is_found", 1, 2) %}found{% endcall %}
{%- call chase::later("errors", v::times(t, d.place_bits), 3) %}places{% endcall %}
{%- if d.code.extend %}
{%- call chase::later("is_odd", 1, locating + 1) %}odd_reg ^ (^pattern){% endcall %}
{%- call chase::later("changes_added", 1, 1) %}is_odd ^ (^is_error){% endcall %}
{%- call chase::later("has_changed_added", 1, 2) %}changes_added{% endcall %}
{%- endif %}
  reg [DISTANCE_W-1:0] errors_cost_reg, others_cost_reg, distance_reg;

  always @(posedge clk) if (run) begin
    errors_cost_reg <= {% for error in 0..t %}cost(is_error_reg[{{ error }}], magnitude{{ error }}_reg){% if !loop.last %} + {% endif %}{% endfor %};
    others_cost_reg <= flips{% if d.code.extend %} + cost(changes_added, added){% endif %};
    distance_reg <= is_found ? errors_cost_reg + others_cost_reg : {DISTANCE_W{1'b1} };
  end

  assign candidates0{{ v::each("lane", "LANES", d.lanes).field("CANDIDATE_W") }} = {distance_reg, {% if d.code.extend %}has_changed_added, {% endif %}{% if d.rounds > 1 %}measured_reg | {% endif %}OWN, errors};
{%- endset %}
{{ v::each("lane", "LANES", d.lanes).generate("g_lane", body) }}

  // ---- The nearest. Of two that are equally near, the one with the lower pattern wins ----

  function [CANDIDATE_W-1:0] nearer;
    input [CANDIDATE_W-1:0] higher, lower;
    nearer = higher[CANDIDATE_W-1 -: DISTANCE_W] < lower[CANDIDATE_W-1 -: DISTANCE_W] ? higher : lower;
  endfunction
{%- if d.lanes > 1 %}

  genvar pair;
{%- endif %}
{%- for count in d.rivals() %}
{%- set earlier %}candidates{{ loop.index0 }}{% if !loop.first %}_reg{% endif %}{% endset %}
  reg [{{ count }}*CANDIDATE_W-1:0] candidates{{ loop.index }}_reg;
  generate
    for (pair = 0; pair < {{ count }}; pair = pair + 1) begin : g_pair{{ loop.index }}
      always @(posedge clk) if (run) candidates{{ loop.index }}_reg[pair*CANDIDATE_W +: CANDIDATE_W] <= nearer({{ earlier }}[(2*pair+1)*CANDIDATE_W +: CANDIDATE_W], {{ earlier }}[2*pair*CANDIDATE_W +: CANDIDATE_W]);
    end
  endgenerate
{%- endfor %}

  wire [CANDIDATE_W-1:0] candidate = candidates{{ d.rivals().len() }}{% if d.lanes > 1 %}_reg{% endif %};
  reg [CANDIDATE_W-1:0] best_reg;
  always @(posedge clk) if (run) best_reg <= {% if d.rounds > 1 %}ended_reg[{{ stages.compared }}] ? candidate : nearer(candidate, best_reg){% else %}candidate{% endif %};
