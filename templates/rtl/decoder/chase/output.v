{%- let doubtful = v::n(d.soft.positions) %}
{%- let t = d.code.t() %}
{%- let status = m.sides().user %}
  // ---- Output: the signs of the message, with the winning candidate's bits flipped ----

  localparam CHANGES = DOUBTFUL + ERRORS;
{{- chase::relay(d.doubtful) }}
  wire [DOUBTFUL-1:0] winner = best_reg[ERRORS*PLACE_W +: DOUBTFUL];
  // If no test word could be decoded, pattern 0 wins and the signs go out unchanged.
  wire failed = &best_reg[CANDIDATE_W-1 -: DISTANCE_W];
  wire [ERRORS*PLACE_W-1:0] located = failed ? {ERRORS{NONE} } : best_reg[ERRORS*PLACE_W-1:0];
  reg [CHANGES*PLACE_W-1:0] changes_reg;  // The place of each bit to flip, or NONE.
  reg {{ v::range(d.most_changes) }} is_change_reg;
  reg failed_reg;

  always @(posedge clk) if (run && ended_reg[{{ d.stages.chosen }}]) begin
    changes_reg <= { {% for bit in (0..doubtful).rev() %}winner[{{ bit }}] ? {{ d.doubtful.to }}[{{ bit }}*PLACE_W +: PLACE_W] : NONE, {% endfor %}located};
    is_change_reg <= failed ? {{ v::zero(d.most_changes) }} : { {% if d.code.extend %}best_reg[ERRORS*PLACE_W+DOUBTFUL], {% endif %}winner{% for error in 0..t %}, best_reg[{{ error }}*PLACE_W +: PLACE_W] != NONE{% endfor %} };
    failed_reg <= failed;
  end

  function is_changed;
    input [CHANGES*PLACE_W-1:0] changed_places;
    input [PLACE_W-1:0] place;
    integer change;
    begin
      is_changed = 1'b0;
      for (change = 0; change < CHANGES; change = change + 1) is_changed = is_changed || changed_places[change*PLACE_W +: PLACE_W] == place;
    end
  endfunction
{{ parts::count_ones("ones", d.most_changes, d.count_bits) }}

  wire {{ v::range(status) }} status = {ones(is_change_reg), failed_reg};
  reg {{ v::range(status) }} user_reg;
{%- match d.storage %}
{%- when Storage::Serial { signs, .. } %}
  reg sending_reg, read_reg, out_valid_reg;
  reg [PLACE_W-1:0] sent_reg;
  reg old_sign_reg, flip_reg, ends_reg, out_last_reg, data_reg;
  reg {{ v::range(status) }} status_reg;
  wire ends = sent_reg == {{ v::dec(d.place_bits, v::last(d.code.k)) }};
{{- parts::array(signs, "signs") }}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {sending_reg, read_reg, out_valid_reg} <= 3'b000;
    else if (run) {sending_reg, read_reg, out_valid_reg} <= {ended_reg[{{ d.stages.chosen }}] || (sending_reg && !ends), sending_reg, read_reg};
  end

  always @(posedge clk) if (run) begin
    if (valid_reg) signs[{written_bank_reg, place_reg}] <= sign_reg;
    old_sign_reg <= signs[{sign_bank_reg, sent_reg}];
  end

  always @(posedge clk) if (run) begin
    sent_reg <= ended_reg[{{ d.stages.chosen }}] ? {{ v::zero(d.place_bits) }} : sent_reg + {{ v::dec(d.place_bits, 1) }};
    {flip_reg, ends_reg, status_reg} <= {is_changed(changes_reg, sent_reg), ends, status};
    {data_reg, out_last_reg} <= {old_sign_reg ^ flip_reg, ends_reg};
    user_reg <= ends_reg ? status_reg : {{ v::zero(status) }};
  end

  assign out_valid = out_valid_reg;
  assign out_last = out_last_reg;
  assign out_user = user_reg;
  assign out_data = data_reg;
{%- when Storage::Word { signs, .. } %}
  reg chosen_reg, out_valid_reg;
  reg {{ v::range(d.code.k) }} data_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {chosen_reg, out_valid_reg} <= 2'b00;
    else if (run) {chosen_reg, out_valid_reg} <= {ended_reg[{{ d.stages.chosen }}], chosen_reg};
  end

  generate
    for (index = 0; index < {{ d.code.k }}; index = index + 1) begin : g_bit
      localparam [PLACE_W-1:0] PLACE = {{ v::last(d.code.k) }} - index;
      always @(posedge clk) if (run) data_reg[index] <= {{ signs.to }}[index] ^ is_changed(changes_reg, PLACE);
    end
  endgenerate

  always @(posedge clk) if (run) user_reg <= status;

  assign out_valid = out_valid_reg;
  assign out_last = 1'b1;
  assign out_user = user_reg;
  assign out_data = data_reg;
{%- endmatch %}
