// A shift by 1 to 63 bits.
static {{ value }} shifted_left({{ value }} number, unsigned count) {
  number.high = number.high << count | number.low >> (64 - count);
  number.low <<= count;
  return number;
}

// A shift by 1 to 63 bits.
static {{ value }} shifted_right({{ value }} number, unsigned count) {
  number.low = number.low >> count | number.high << (64 - count);
  number.high >>= count;
  return number;
}

static {{ value }} with_xor({{ value }} number, uint64_t high, uint64_t low) {
  number.high ^= high;
  number.low ^= low;
  return number;
}
{%- if let Some(table) = table %}

// TABLE[b] is what the byte b adds to the state, as its high half and its low half.
{{ table }}
{%- endif %}

{{ value }} {{ name }}_start(void) {
  const {{ value }} state = { {{- halves(start()) -}} };
  return state;
}

{% if crc.refin -%}
// This CRC takes the lowest bit of each byte first. The state is therefore the CRC's register with
// its bits in reverse order, and shifts to the right.
{%- else -%}
// This CRC takes the top bit of each byte first. The top bits of the state are the CRC's register,
// which shifts to the left.
{%- endif %}
{{ updater() }}({{ value }} state, const uint8_t *data, size_t length) {
  for (; length > 0; data++, length--) {
{%- if crc.refin %}
    state.low ^= *data;
{%- else %}
    state.high ^= (uint64_t)*data << 56;
{%- endif %}
{%- if table.is_some() %}
    const uint64_t *entry = TABLE[{% if crc.refin %}state.low & 0xff{% else %}state.high >> 56{% endif %}];
    state = with_xor(shifted_{{ direction() }}(state, 8), entry[0], entry[1]);
{%- else %}
    for (unsigned bit = 0; bit < 8; bit++) {
      const uint64_t feedback = {% if crc.refin %}state.low & 1u{% else %}state.high >> 63{% endif %};
      state = shifted_{{ direction() }}(state, 1);
      if (feedback) state = with_xor(state, {{ halves(polynomial()) }});
    }
{%- endif %}
  }
  return state;
}

{{ value }} {{ name }}_finish({{ value }} state) {
{%- if offset() > 0 %}
  state = shifted_right(state, {{ offset() }});
{%- endif %}
{%- if crc.refin != crc.refout %}
  {{ value }} reversed = {0, 0};
  for (unsigned bit = 0; bit < {{ crc.width }}; bit++) {
    reversed = with_xor(shifted_left(reversed, 1), 0, state.low & 1u);
    state = shifted_right(state, 1);
  }
  state = reversed;
{%- endif %}
{%- if crc.xorout == 0 %}
  return state;
{%- else %}
  return with_xor(state, {{ halves(crc.xorout.clone()) }});
{%- endif %}
}
