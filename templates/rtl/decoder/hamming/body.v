{#- From the signal `word` to `errors`, `fixed`, `one_error` and `failed`. #}
{%- let (checks, repaired) = (&d.syndrome.result, d.keys.len()) %}
{%- decl keep %}
{%- if c.lut_size == 4 && c.target != Target::Asic %}
{%- let keep = "(* keep *) " %}
{%- else %}
{%- let keep = "" %}
{%- endif %}
  localparam KEY_W = {{ d.r }};  // Bits that name a position.

  // Bit i is set if one error gives the key i.
  localparam [(1<<KEY_W)-1:0] SINGLES = {{ v::hex(1usize << d.r, d.singles) }};
{{ parts::pipelined(d.syndrome) }}
  wire {{ v::range(repaired) }} upper = {{ word }}{{ v::top(d.n, repaired) }};
{{- parts::delay(d.received) }}

  // The key is decoded in parts, so that one LUT picks and repairs each bit.
{%- if !keep.is_empty() %}
  // Each step is kept, or synthesis would merge them into a deeper network.
{%- endif %}
{%- if d.extend %}
  // A clean word has the key 0, so the bit with that key also needs the word's parity to be odd.
{%- endif %}
  {{ keep }}wire {{ checks.bits() }}check_sums;
  assign check_sums = {{ checks }};
  wire [KEY_W-1:0] key = check_sums[KEY_W-1:0];
{%- for (low, bits) in d.parts %}
  {{ keep }}wire {{ v::range(1usize << bits) }} part{{ loop.index0 }};
  assign part{{ loop.index0 }} = { {% for value in (0..1usize << bits).rev() %}key[{{ low }} +: {{ bits }}] == {{ v::dec(bits, value) }}{% if !loop.last %}, {% endif %}{% endfor %} };
{%- endfor %}
  wire unused_parts = &{1'b0{% for part in d.parts %}, part{{ loop.index0 }}{% endfor %} };
  wire {{ v::range(repaired) }} errors = { {% for key in d.keys %}{% for value in key %}part{{ loop.index0 }}[{{ value }}]{% if !loop.last %} & {% endif %}{% endfor %}{% if key.iter().sum::<usize>() == 0 %} & check_sums[KEY_W]{% endif %}{% if !loop.last %}, {% endif %}{% endfor %} };
  wire {{ v::range(repaired) }} fixed = {{ d.received.to }} ^ errors;
{%- if d.r > 5 %}

  // SINGLES[key], as tables of the low four bits from which the others choose.
  {{ keep }}wire [(1<<(KEY_W-5))-1:0] chosen;

  genvar high;
  generate
    for (high = 0; high < (1 << (KEY_W - 5)); high = high + 1) begin : g_table
      wire [15:0] lower = SINGLES[32*high +: 16];
      wire [15:0] higher = SINGLES[32*high+16 +: 16];
      assign chosen[high] = (key[4] ? higher[key[3:0]] : lower[key[3:0]]) & (key[KEY_W-1:5] == high{% if d.extend %} && check_sums[KEY_W]{% endif %});
    end
  endgenerate

  wire one_error = |chosen;
{%- else %}
  wire one_error = {% if d.extend %}check_sums[KEY_W] && {% endif %}SINGLES[key];
{%- endif %}
  wire failed = |check_sums && !one_error;
