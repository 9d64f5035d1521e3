{%- if let Storage::Word { magnitudes, signs, merges } = d.storage %}
  // ---- Ranking: a tree merges sorted lists to find the least reliable bits ----

  localparam N = {{ d.code.n }};  // Bits of the cyclic code.
  localparam ENTRY_W = PLACE_W + VALUE_W;
  localparam LIST_W = DOUBTFUL * ENTRY_W;  // A sorted list has its least reliable entry in the low bits. An entry of all ones is empty.

  // Whether an entry of the list `late` is less reliable than an entry of the list `early`.
  function precedes;
    input [LIST_W-1:0] late, early;
    input integer late_rank, early_rank;
    precedes = late[late_rank*ENTRY_W +: VALUE_W] < early[early_rank*ENTRY_W +: VALUE_W];
  endfunction

  // Merges two sorted lists. After i entries from `early` and j from `late`, the next entry is the
  // less reliable of early[i] and late[j].
  function [LIST_W-1:0] merged;
    input [LIST_W-1:0] late, early;
    integer i, j;
    begin
      merged = {LIST_W{1'b0} };
      for (i = 0; i < DOUBTFUL; i = i + 1) begin
        for (j = 0; j < DOUBTFUL - i; j = j + 1) begin
          if ((j == 0 || precedes(late, early, j == 0 ? 0 : j - 1, i)) && (i == 0 || !precedes(late, early, j, i == 0 ? 0 : i - 1))) begin
            merged[(i+j)*ENTRY_W +: ENTRY_W] = merged[(i+j)*ENTRY_W +: ENTRY_W] | (precedes(late, early, j, i) ? late[j*ENTRY_W +: ENTRY_W] : early[i*ENTRY_W +: ENTRY_W]);
          end
        end
      end
    end
  endfunction

  // What flipping the bit at this place adds to the syndrome.
  function [CHECK_W-1:0] column;
    input [PLACE_W-1:0] place;
    case (place)
{%- for column in d.columns %}
      {% if loop.last %}default{% else %}{{ v::dec(d.place_bits, loop.index0) }}{% endif %}: column = {{ v::hex(d.code.r(), column) }};
{%- endfor %}
    endcase
  endfunction

  wire [N-1:0] signs;
  reg [N*VALUE_W-1:0] magnitudes_reg;  // The first bit's magnitude is in the low bits.
  reg {{ v::range(d.code.k) }} signs_reg;
  reg [CHECK_W-1:0] sum_reg;
  wire [N*LIST_W-1:0] lists0;

  assign is_last = 1'b1;

  genvar index;
  generate
    for (index = 0; index < N; index = index + 1) begin : g_value
      localparam [PLACE_W-1:0] PLACE = index;
      wire [VALUE_W-1:0] value = in_data[({{ v::last(d.code.length()) }}-index)*VALUE_W +: VALUE_W];

      always @(posedge clk) if (take) magnitudes_reg[index*VALUE_W +: VALUE_W] <= magnitude(value);

      assign signs[N-1-index] = value[VALUE_W-1];
      assign lists0[index*LIST_W +: LIST_W] = { {% if d.soft.positions > 1 %}{(LIST_W-ENTRY_W){1'b1} }, {% endif %}PLACE, magnitudes_reg[index*VALUE_W +: VALUE_W]};
    end
  endgenerate

  always @(posedge clk) if (take) {signs_reg, sum_reg} <= {signs{{ v::top(d.code.n, d.code.k) }}, remainder(signs)};
{%- for level in merges %}
{%- set earlier %}lists{{ loop.index0 }}{% if !loop.first %}_reg{% endif %}{% endset %}

  reg [{{ level.lists }}*LIST_W-1:0] lists{{ loop.index }}_reg;
  generate
    for (index = 0; index < {{ level.pairs }}; index = index + 1) begin : g_level{{ loop.index }}
      always @(posedge clk) if (run) lists{{ loop.index }}_reg[index*LIST_W +: LIST_W] <= merged({{ earlier }}[(2*index+1)*LIST_W +: LIST_W], {{ earlier }}[2*index*LIST_W +: LIST_W]);
    end
  endgenerate
{%- if let Some(unpaired) = level.unpaired %}
  always @(posedge clk) if (run) lists{{ loop.index }}_reg[{{ level.pairs }}*LIST_W +: LIST_W] <= {{ earlier }}[{{ unpaired }}*LIST_W +: LIST_W];
{%- endif %}
{%- endfor %}

  wire is_ranked = run && ended_reg[{{ d.stages.ranked }}];
{%- call chase::later("sum", d.code.r(), d.stages.remainder_wait()) %}sum_reg{% endcall %}
  always @(posedge clk) if (is_ranked) remainder_reg <= sum{% if !d.code.parity_xor.is_zero() %} ^ {{ v::hex(d.code.r(), d.code.parity_xor) }}{% endif %};

  generate
    for (index = 0; index < DOUBTFUL; index = index + 1) begin : g_rank
      wire [ENTRY_W-1:0] entry = lists{{ merges.len() }}_reg[index*ENTRY_W +: ENTRY_W];

      always @(posedge clk) if (is_ranked) begin
        {places_reg[index*PLACE_W +: PLACE_W], doubts_reg[index*VALUE_W +: VALUE_W]} <= entry;
        columns_reg[index*CHECK_W +: CHECK_W] <= column(entry[VALUE_W +: PLACE_W]);
      end
    end
  endgenerate
{%- if d.code.extend %}
{% call chase::later("parity", d.parity_bits(), d.stages.ranked) %}{ {% if d.code.odd_parity %}~{% endif %}^{signs, in_data[VALUE_W-1]}, magnitude(in_data[VALUE_W-1:0])}{% endcall %}
  always @(posedge clk) if (is_ranked) {odd_reg, added_reg} <= parity;
{%- endif %}

  // The block's magnitudes wait for the testers, and its signs wait for the output.
{{- chase::relay(magnitudes) }}
{{- chase::relay(signs) }}
{%- endif %}
