{%- if crc.refin -%}
// This CRC takes the lowest bit of each byte first. The state is therefore the CRC's register with
// its bits in reverse order, and shifts to the right.
{%- else -%}
// This CRC takes the top bit of each byte first. The top bits of the state are the CRC's register,
// which shifts to the left.
{%- endif %}
{%- if let Some(table) = table %}

// TABLE[j][b] is what the byte b adds to the state, if j more bytes follow it in the same step.
{{ table }}
{%- else %}

// The generator polynomial without its highest term, placed as the register is.
#define POLYNOMIAL {{ literal(polynomial()) }}
{%- endif %}

{{ value }} {{ name }}_start(void) {
  return {{ literal(start()) }};
}

{{ updater() }}({{ value }} state, const uint8_t *data, size_t length) {
{%- if table.is_some() %}
  // Each step takes 16 bytes, so that the processor can do many lookups at once.
  for (; length >= 16; data += 16, length -= 16) {
    const uint64_t sum = {{ eight_bytes() }};
    state = {{ all_entries() }};
  }
  for (; length > 0; data++, length--) {
    state = {{ one_entry() }};
  }
{%- else %}
  for (; length > 0; data++, length--) {
    state ^= {{ placed_byte() }};
    for (unsigned bit = 0; bit < 8; bit++) {
{%- if crc.refin %}
      state = ({{ value }})((state & 1u) ? (state >> 1) ^ POLYNOMIAL : {{ widened("state") }} >> 1);
{%- else %}
      const {{ value }} shifted = ({{ value }})({{ widened("state") }} << 1);
      state = (state & {{ literal(top_bit()) }}) ? ({{ value }})(shifted ^ POLYNOMIAL) : shifted;
{%- endif %}
    }
  }
{%- endif %}
  return state;
}

{{ value }} {{ name }}_finish({{ value }} state) {
{%- if offset() > 0 %}
  state = ({{ value }})(state >> {{ offset() }});
{%- endif %}
{%- if crc.refin != crc.refout %}
  {{ value }} reversed = 0;
  for (unsigned bit = 0; bit < {{ crc.width }}; bit++) {
    reversed = ({{ value }})({{ widened("reversed") }} << 1 | (({{ widened("state") }} >> bit) & 1u));
  }
  state = reversed;
{%- endif %}
{%- if crc.xorout == 0 %}
  return state;
{%- else %}
  return ({{ value }})(state ^ {{ literal(crc.xorout.clone()) }});
{%- endif %}
}
