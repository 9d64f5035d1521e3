{%- if !code.is_binary() || field.is_some() -%}
// An element of the field GF(2^{{ element_bits() }}). Two elements are added, and also subtracted, by XOR.
{%- if !code.is_binary() %} Each symbol is one element.{% endif %}
typedef {{ syntax::uint(element_bits()) }} element;
{%- endif %}

// Reads the {{ unit }} with the index `at`, where 0 is the first that is sent.
static {{ shape.value_type() }} get_{{ unit }}(const uint8_t *bytes, size_t at) {
  return {{ shape.reading() }};
}

// XORs `value` onto the {{ unit }} with the index `at`.
static void xor_{{ unit }}(uint8_t *bytes, size_t at, {{ shape.value_type() }} value) {
{%- if shape.packing.bytes() == 2 %}
  bytes[2 * at] ^= (uint8_t)value;
  bytes[2 * at + 1] ^= (uint8_t)(value >> 8);
{%- else if shape.packing.per_byte() == 1 %}
  bytes[at] ^= value;
{%- else %}
  bytes[at / {{ shape.packing.per_byte() }}] ^= (uint8_t)(value << ({{ shape.shift() }}));
{%- endif %}
}
