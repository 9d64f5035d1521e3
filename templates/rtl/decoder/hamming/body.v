{#- From the signal `word` to `errors`, `fixed`, `one_error` and `failed`. #}
{%- let (checks, repaired) = (&d.syndrome.result, d.keys.len()) %}
  localparam KEY_W = {{ d.r }};  // The key is the part of the syndrome that identifies the wrong bit.
{%- let quick = c.spec.hardware.decoder.quick_flags %}
{%- if !quick %}

  // Bit i is set if some single error gives the key i.
  localparam [(1<<KEY_W)-1:0] SINGLES = {{ v::hex(v::values(d.r), d.singles) }};
{%- endif %}
{{ parts::pipelined(d.syndrome) }}
  wire {{ v::range(repaired) }} upper = {{ word }}{{ v::top(d.n, repaired) }};
{{- parts::delay(d.received) }}

  // The key is cut into parts, and each part is decoded to one-hot. One LUT can then both recognize
  // a bit's key and repair that bit.
{%- if d.extend %}
  // One bit has the key 0, as a word with no error does. That bit is wrong only if the overall
  // parity check fails too.
{%- endif %}
  wire {{ checks.bits() }}check_sums = {{ checks }};
  wire [KEY_W-1:0] key = check_sums[KEY_W-1:0];
{%- for (low, bits) in d.parts %}
  wire {{ v::range(v::values(bits)) }} part{{ loop.index0 }} = { {% for value in (0..v::values(bits)).rev() %}key[{{ low }} +: {{ bits }}] == {{ v::dec(bits, value) }}{% if !loop.last %}, {% endif %}{% endfor %} };
{%- endfor %}
  wire unused_parts = &{1'b0{% for part in d.parts %}, part{{ loop.index0 }}{% endfor %} };

  wire {{ v::range(repaired) }} errors;
{%- for bit in d.keys %}
  assign errors[{{ bit.index }}] = {% for value in bit.parts %}part{{ loop.index0 }}[{{ value }}]{% if !loop.last %} & {% endif %}{% endfor %}{% if bit.key.is_zero() %} & check_sums[KEY_W]{% endif %};  // Key {{ v::hex(d.r, bit.key) }}
{%- endfor %}

  wire {{ v::range(repaired) }} fixed = {{ d.received.to }} ^ errors;
{%- if quick %}

  // With --quick-flags, any odd number of errors is reported as one corrected error.
  wire one_error = {% if d.extend %}check_sums[KEY_W]{% else %}^key{% endif %};
{%- else if d.r > 5 %}

  // one_error looks up SINGLES[key] in steps that suit LUTs: the key's low four bits address tables
  // of 16 entries, and its higher bits select among those tables.
  wire [(1<<(KEY_W-5))-1:0] chosen;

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
