{#- The wire `scrambled_bits`, which has a 1 for each bit of the beat that is past the skipped bytes. #}
{%- let bits = d.count_bits() %}
  // Each frame starts with {{ d.bytes }} unscrambled byte{% if d.bytes > 1 %}s{% endif %}. START is the state that many bytes before the
  // sequence's first bit, so the register can run from the start of the frame.
  localparam {{ v::range(bits) }} SKIP_BEATS = {{ v::dec(bits, d.beats) }};

  reg {{ v::range(bits) }} skip_left_reg;  // The beats with unscrambled bits that are still to come.
  reg skipping_reg;  // This beat has unscrambled bits.
  wire is_last_skip = skip_left_reg == {{ v::dec(bits, 1) }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {skip_left_reg, skipping_reg} <= {SKIP_BEATS, 1'b1};
    else if ({{ step }} && {{ restart }}) {skip_left_reg, skipping_reg} <= {SKIP_BEATS, 1'b1};
    else if ({{ step }} && skipping_reg) {skip_left_reg, skipping_reg} <= {skip_left_reg - 1'b1, !is_last_skip};
  end

  wire {{ v::range(width) }} scrambled_bits = { {{ width }}{!skipping_reg} }{% if let Some(partly) = d.partly %} | (is_last_skip ? {{ v::hex(width, partly) }} : {{ v::zero(width) }}){% endif %};
