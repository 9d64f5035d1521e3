{%- let step = shape.packing.bytes() -%}
{%- let bytes = ["one byte", "two bytes"][step - 1] -%}
// ROWS[i] is the parity of a message of {{ bytes }} in which only bit i is set.
{{ table }}

// Divides the message by the generator polynomial, and writes the remainder to `parity`. This is the
// shift register of the hardware's encoder, moving {{ bytes }} at a time.
static void divide(const uint8_t *message, size_t length, uint8_t *parity) {
  for (unsigned i = 0; i < PARITY_SIZE; i++) parity[i] = 0;
  for (size_t at = 0; at < length; {% if step == 1 %}at++{% else %}at += 2{% endif %}) {
{%- if step == 2 %}
    const unsigned feedback = (unsigned)(get_symbol(message + at, 0) ^ get_symbol(parity, 0));
{%- else %}
    const unsigned feedback = (unsigned)(message[at] ^ parity[0]);
{%- endif %}
{%- if shape.parity_bytes() > step %}
    for (unsigned i = {{ step }}; i < PARITY_SIZE; i++) parity[i - {{ step }}] = parity[i];
{%- endif %}
{%- if step == 2 %}
    parity[PARITY_SIZE - 2] = 0;
{%- endif %}
    parity[PARITY_SIZE - 1] = 0;
    for (unsigned bit = 0; bit < {{ table.rows() }}; bit++) {
      if (((feedback >> bit) & 1u) == 0) continue;
      for (unsigned i = 0; i < PARITY_SIZE; i++) parity[i] ^= LOAD(ROWS[bit][i]);
    }
  }
}
