{#- The CRC of the payload, which is then shifted out a symbol at a time as `trailer`. It moves
    on `step`, and sums `in_data`. #}
  reg {{ v::range(d.trailer_bits) }} crc_reg;  // The CRC, padded on top with zeros to whole symbols.
  wire {{ v::range(d.m) }} trailer = crc_reg{% if d.low_first %}{{ v::range(d.m) }}{% else %}{{ v::top(d.trailer_bits, d.m) }}{% endif %};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) crc_reg <= {{ v::hex(d.trailer_bits, d.start) }};
    else if (step && {{ d.symbol.last() }}) crc_reg <= {{ v::hex(d.trailer_bits, d.start) }};
    else if (step && {{ in_payload }}) crc_reg <= {% call parts::widened(d.crc_bits, d.trailer_bits) %}update(crc_reg{{ v::range(d.crc_bits) }}, in_data){% endcall %};
    else if (step) crc_reg <= crc_reg {% if d.low_first %}>>{% else %}<<{% endif %} {{ d.m }};
  end
