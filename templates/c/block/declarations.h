{%- if has_bytes -%}
// The longest message in bytes, the check bytes that follow any message, and both together.
#define {{ prefix }}_MESSAGE_BYTES {{ shape.block_message_bytes() }}u
#define {{ prefix }}_CHECK_BYTES {{ shape.block_check_bytes() }}u
#define {{ prefix }}_BLOCK_BYTES {{ shape.block_message_bytes() + shape.block_check_bytes() }}u

// Writes the check bytes for `length` message bytes to `check`, which must have room for
// {{ prefix }}_CHECK_BYTES bytes. Send the message, and then the check bytes.
//
// `length` may be anything from {{ shape.packing.bytes() }} to {{ prefix }}_MESSAGE_BYTES. Cut a
// longer message into blocks, because any further bytes are ignored here and {{ name }}_decode
// refuses them. {{ shape.byte_order() }}
void {{ name }}_encode(const uint8_t *message, size_t length, uint8_t *check);

// Corrects a received `word` in place. The word is a message followed by its check bytes, and has
// `length` bytes in all. Returns the number of {{ unit }}s that were corrected, which is 0 for a good
// word. Returns -1, and leaves the word as it was, if the word cannot be corrected or if no block has
// that length.
//
// A word with more errors than the code corrects may be taken for another valid word. Put a CRC in
// the message if you must notice that.
int {{ name }}_decode(uint8_t *word, size_t length);
{%- if code.erasures %}

// As {{ name }}_decode, for a word in which some symbols are already known to be unreliable. Such a
// symbol is called an erasure, and costs half as much of the code's strength as an error does.
// `erased` lists `count` indices of symbols, where 0 is the first symbol of the word. An erased symbol
// counts as corrected only if its value changes. An index outside the word gives -1.
int {{ name }}_decode_erasures(uint8_t *word, size_t length, const size_t *erased, size_t count);
{%- endif %}
{%- endif %}
{%- if let Some(words) = words %}

// The next two functions treat one full-length codeword as two numbers, its data and its check.
{%- if shape.packing.lsb_first %}
// In the hardware's whole word, the data is in the lowest bits and the check is above it.
{%- else %}
// In the hardware's whole word, the check is in the lowest bits and the data is above it.
{%- endif %}
// Any bits above the widths below are ignored.
{%- if words.is_array() %}
// The data is an array of bytes, in which data[0] has bits 0 to 7.
#define {{ prefix }}_DATA_BYTES {{ words.data_bytes() }}u
{%- endif %}
#define {{ prefix }}_DATA_BITS {{ words.data_bits }}u
#define {{ prefix }}_CHECK_BITS {{ words.check_bits }}u

// Returns the check for `data`.
{{ words.check_type() }} {{ name }}_encode_word({{ words.data_parameter() }});

// Corrects the data and the check in place. Returns the number of {{ unit }}s that were corrected. Returns
// -1, and changes nothing, if they cannot be corrected.
int {{ name }}_decode_word({{ words.data_type() }} *data, {{ words.check_type() }} *check);
{%- endif %}
