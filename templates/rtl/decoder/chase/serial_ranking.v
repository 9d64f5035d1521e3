
  // ---- Ranking: each bit is inserted into a sorted list of the least reliable bits ----

  localparam ENTRY_W = CHECK_W + PLACE_W + VALUE_W;
  localparam [CHECK_W-1:0] TAPS = {{ v::hex(d.code.r(), d.taps) }};  // g(x) without its top term.

  reg [PLACE_W-1:0] next_place_reg, place_reg;
  reg last_reg, valid_reg, first_reg, sign_reg;
  reg [VALUE_W-1:0] magnitude_reg;

  assign is_last = last_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {next_place_reg, last_reg, valid_reg} <= {{ v::zero(d.input_state_bits()) }};
    end else if (run) begin
      valid_reg <= take;
      if (take) next_place_reg <= last_reg ? {{ v::zero(d.place_bits) }} : next_place_reg + {{ v::dec(d.place_bits, 1) }};
      if (take) last_reg <= next_place_reg == {{ v::dec(d.place_bits, d.last_but_one()) }};
    end
  end

  always @(posedge clk) if (run) begin
    {place_reg, first_reg} <= {next_place_reg, next_place_reg == {{ v::zero(d.place_bits) }} };
    {sign_reg, magnitude_reg} <= {in_data[VALUE_W-1], magnitude(in_data)};
  end

  wire is_coded = valid_reg{% if d.code.extend %} && !ended_reg[1]{% endif %};
  reg [CHECK_W-1:0] sum_reg;  // The remainder by g(x) of the signs so far.
  reg [CHECK_W-1:0] column_reg;  // What this bit adds to the syndrome. Each bit divides it by x.
  reg [DOUBTFUL-1:0] filled_reg;
  wire [CHECK_W-1:0] old_sum = first_reg ? {{ v::zero(d.code.r()) }} : sum_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {filled_reg, column_reg} <= { {{ v::zero(d.soft.positions) }}, {{ v::hex(d.code.r(), d.columns[0]) }} };
    end else if (run && ended_reg[1]) begin
      {filled_reg, column_reg} <= { {{ v::zero(d.soft.positions) }}, {{ v::hex(d.code.r(), d.columns[0]) }} };
    end else if (run && valid_reg) begin
      filled_reg <= ~(~filled_reg << 1);
      column_reg <= column_reg[0] ? {1'b1, column_reg[CHECK_W-1:1] ^ TAPS[CHECK_W-1:1]} : column_reg >> 1;
    end
  end

  always @(posedge clk) if (run && is_coded) sum_reg <= {old_sum[CHECK_W-2:0], sign_reg} ^ (old_sum[CHECK_W-1] ? TAPS : {{ v::zero(d.code.r()) }});

  // Rank 0 holds the least reliable bit. A rank yields if it is empty, or if the new bit is less
  // reliable than its entry. The lowest rank that yields takes the new bit, and each higher rank
  // takes the entry from the rank below.
  wire [(DOUBTFUL+1)*ENTRY_W-1:0] entries;
  wire [DOUBTFUL:0] yields;
  wire unused_top = &{1'b0, entries[DOUBTFUL*ENTRY_W +: ENTRY_W], yields[DOUBTFUL]};

  assign {entries[ENTRY_W-1:0], yields[0]} = {column_reg, place_reg, magnitude_reg, 1'b0};

  genvar rank;
  generate
    for (rank = 0; rank < DOUBTFUL; rank = rank + 1) begin : g_rank
      reg [ENTRY_W-1:0] entry_reg;

      assign yields[rank+1] = !filled_reg[rank] || magnitude_reg < entry_reg[VALUE_W-1:0];
      assign entries[(rank+1)*ENTRY_W +: ENTRY_W] = entry_reg;

      always @(posedge clk) if (run) begin
        if (is_coded && yields[rank+1]) entry_reg <= yields[rank] ? entries[rank*ENTRY_W +: ENTRY_W] : entries[ENTRY_W-1:0];
        if (ended_reg[2]) {columns_reg[rank*CHECK_W +: CHECK_W], places_reg[rank*PLACE_W +: PLACE_W], doubts_reg[rank*VALUE_W +: VALUE_W]} <= entry_reg;
      end
    end
  endgenerate

  always @(posedge clk) if (run && ended_reg[2]) remainder_reg <= sum_reg{% if !d.code.parity_xor.is_zero() %} ^ {{ v::hex(d.code.r(), d.code.parity_xor) }}{% endif %};
{%- if d.code.extend %}

  reg parity_reg;
  reg [VALUE_W-1:0] last_magnitude_reg;

  always @(posedge clk) if (run) begin
    if (valid_reg) parity_reg <= sign_reg ^ (first_reg ? {{ v::bit(d.code.odd_parity) }} : parity_reg);
    last_magnitude_reg <= magnitude_reg;
    if (ended_reg[2]) {odd_reg, added_reg} <= {parity_reg, last_magnitude_reg};
  end
{%- endif %}
{%- if let Storage::Serial { bank_bits, .. } = d.storage %}

  // Each block in flight has its own bank in the RAMs for signs and magnitudes. These counters
  // select the bank that is written, and the bank that is read in each RAM.
  reg {{ v::range(bank_bits.signs) }} written_bank_reg, sign_bank_reg;
  reg {{ v::range(bank_bits.magnitudes) }} magnitude_bank_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      written_bank_reg <= {{ v::dec(bank_bits.signs, 1) }};
      {sign_bank_reg, magnitude_bank_reg} <= {{ v::zero(bank_bits.both) }};
    end else if (run) begin
      if (ended_reg[1]) written_bank_reg <= written_bank_reg + {{ v::dec(bank_bits.signs, 1) }};
      if (ended_reg[{{ d.stages.bank_turn() }}]) magnitude_bank_reg <= magnitude_bank_reg + {{ v::dec(bank_bits.magnitudes, 1) }};
      if (ended_reg[{{ d.stages.chosen }}]) sign_bank_reg <= sign_bank_reg + {{ v::dec(bank_bits.signs, 1) }};
    end
  end
{%- endif %}
