{#- The CRC of the payload, which is then shifted out a symbol at a time as `trailer`. #}
  localparam M = {{ d.m }};  // Bits in a symbol.
  localparam R = {{ d.crc_bits }};  // Bits in the CRC.
  localparam TRAILER = {{ d.trailer_bits }};  // The same, rounded up to whole symbols.

  wire step;
  wire [M-1:0] symbol;
  reg [TRAILER-1:0] crc_reg;
{{ parts::counter(c, d.slot, "step") }}

  wire [TRAILER-1:0] crc_next = slot_payload ? {{ v::widened("update(crc_reg[R-1:0], symbol)", d.crc_bits, d.trailer_bits) }} : crc_reg {% if d.low_first %}>>{% else %}<<{% endif %} M;
  wire [M-1:0] trailer = crc_reg[{% if d.low_first %}0 +: M{% else %}TRAILER-1 -: M{% endif %}];
{{ parts::state(c, d.trailer_bits, "crc_reg", d.start, "step", "slot_last ? " ~ (v::hex(d.trailer_bits, d.start)) ~ " : crc_next") }}
