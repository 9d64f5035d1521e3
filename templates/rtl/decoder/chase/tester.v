{#- One tester, which decodes a test word each clock and measures its distance. #}
  localparam [DOUBTFUL-1:0] OWN = {% if d.testers > 1 %}tester{% else %}0{% endif %};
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

  // Look up the magnitude of each bit that the locator found to be wrong.
  reg [ERRORS-1:0] is_error_reg;
{%- for error in 0..t %}
  wire [PLACE_W-1:0] place{{ error }} = places[{{ error }}*PLACE_W +: PLACE_W];
  reg [VALUE_W-1:0] magnitude{{ error }}_reg;
{%- match d.storage %}
{%- when Storage::Serial { magnitudes, bank_bits, .. } %}
{{- parts::array(magnitudes, "magnitudes" ~ error) }}

  always @(posedge clk) if (run) begin
    if (valid_reg) magnitudes{{ error }}[{written_bank_reg{{ v::range(bank_bits.magnitudes) }}, place_reg}] <= magnitude_reg;
    magnitude{{ error }}_reg <= magnitudes{{ error }}[{magnitude_bank_reg, place{{ error }} }];
  end
{% when Storage::Word { magnitudes, .. } %}
  always @(posedge clk) if (run) magnitude{{ error }}_reg <= {{ magnitudes.to }}[place{{ error }}*VALUE_W +: VALUE_W];
{%- endmatch %}
{%- endfor %}
  wire [ERRORS-1:0] is_error = { {% for error in (0..t).rev() %}place{{ error }} != NONE{% if !loop.last %}, {% endif %}{% endfor %} };
  always @(posedge clk) if (run) is_error_reg <= is_error;
{% call chase::later("flips", d.distance_bits, stages.pattern_wait()) %}half0_reg + half1_reg{% endcall %}
{%- call chase::later("is_found", 1, 2) %}found{% endcall %}
{%- call chase::later("errors", d.error_places_bits(), 3) %}places{% endcall %}
{%- if d.code.extend %}
{%- call chase::later("is_odd", 1, stages.pattern_wait()) %}odd_reg ^ (^pattern){% endcall %}
{%- call chase::later("changes_added", 1, 1) %}is_odd ^ (^is_error){% endcall %}
{%- call chase::later("has_changed_added", 1, 2) %}changes_added{% endcall %}
{%- endif %}
  reg [DISTANCE_W-1:0] errors_cost_reg, others_cost_reg, distance_reg;

  always @(posedge clk) if (run) begin
    errors_cost_reg <= {% for error in 0..t %}cost(is_error_reg[{{ error }}], magnitude{{ error }}_reg){% if !loop.last %} + {% endif %}{% endfor %};
    others_cost_reg <= flips{% if d.code.extend %} + cost(changes_added, added){% endif %};
    distance_reg <= is_found ? errors_cost_reg + others_cost_reg : {DISTANCE_W{1'b1} };
  end

  assign candidates0{{ testers.field("CANDIDATE_W") }} = {distance_reg, {% if d.code.extend %}has_changed_added, {% endif %}{% if d.rounds > 1 %}measured_reg | {% endif %}OWN, errors};
