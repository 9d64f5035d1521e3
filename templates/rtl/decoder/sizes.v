  localparam W = {{ d.framing.width() }};  // Bits in a beat.
  localparam LANES = {{ d.framing.lanes }};  // Symbols in a beat; the first to be sent is on top.
  localparam K = {{ d.framing.message_width() }};  // Bits in a beat of the message.
  localparam C = {{ d.count_bits }};  // Bits in a count of errors.
{%- if let Some(sum) = d.syndrome %}
  localparam S = {{ sum.bits }};  // Bits of syndrome.
{%- endif %}
