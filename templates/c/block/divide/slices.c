// The register that divides keeps the bytes of the parity in this many words of 64 bits. The first
// byte is in the lowest bits of the first word.
#define REGISTER_WORDS {{ slices.words }}u

// SLICES[j][b] is the parity of a message that is the byte b followed by j zero bytes.
{{ slices.table }}

// Divides the message by the generator polynomial, and writes the remainder to `parity`. This is the
// shift register of the hardware's encoder, moving up to {{ slices.longest_step() }} at a time.
static void divide(const uint8_t *message, size_t length, uint8_t *parity) {
  uint64_t words[REGISTER_WORDS + 1] = {0};
{%- for step in slices.steps %}
  for (; length >= {{ step }}; message += {{ step }}, length -= {{ step }}) {
    const uint64_t feedback = words[0] ^ {{ syntax::little_endian("message", step.clone()) }};
{%- for byte in 0..step.clone() %}
    const {{ slices.table.element() }} *row{{ byte }} = SLICES[{{ step - 1 - byte }}][{{ syntax::byte_of("feedback", byte.clone()) }}];
{%- endfor %}
{%- if slices.is_unrolled() %}
{%- for word in 0..slices.words %}
    words[{{ word }}] = {{ slices.next_word(step.clone(), Some(word.clone())) }};
{%- endfor %}
{%- else %}
    for (unsigned i = 0; i < REGISTER_WORDS; i++) {
      words[i] = {{ slices.next_word(step.clone(), None) }};
    }
{%- endif %}
  }
{%- endfor %}
  for (unsigned i = 0; i < PARITY_SIZE; i++) parity[i] = (uint8_t)(words[i / 8] >> (8 * (i % 8)));
}
