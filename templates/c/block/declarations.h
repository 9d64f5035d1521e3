{%- if has_bytes -%}
// The longest message in bytes, the check bytes that follow any message, and both together.
#define {{ prefix }}_MESSAGE_BYTES {{ shape.block_message_bytes() }}u
#define {{ prefix }}_CHECK_BYTES {{ shape.block_check_bytes() }}u
#define {{ prefix }}_BLOCK_BYTES {{ shape.block_message_bytes() + shape.block_check_bytes() }}u

// Writes the check bytes for `length` message bytes to `check`, which must have room for
// {{ prefix }}_CHECK_BYTES bytes. Send the message, and then the check bytes.
//
// `length` may be anything from {{ shape.packing.bytes() }} to {{ prefix }}_MESSAGE_BYTES. Any further
// bytes are ignored, so cut a longer message into pieces, and encode each piece by itself.
//
// {{ shape.byte_order() }}
void {{ name }}_encode(const uint8_t *message, size_t length, uint8_t *check);

// Corrects a received block in place. `word` holds the block, which is a message followed by its check
// bytes, and `length` counts both. Returns the number of {{ unit }}s that were corrected, which is 0 for
// a good block. Returns -1, and leaves the block as it was, if the block cannot be corrected, or if
// `length` is not between {{ shape.block_check_bytes() + shape.packing.bytes() }} and {{ prefix }}_BLOCK_BYTES.
//
// A block with more errors than the code corrects may be taken for another valid block. Put a CRC in
// the message if you must notice that.
int {{ name }}_decode(uint8_t *word, size_t length);
{%- if code.erasures %}

// As {{ name }}_decode, for a block in which some symbols are already known to be unreliable. Such a
// symbol is called an erasure. `erased` lists `count` indices of symbols, where 0 is the first symbol of
// the block. An index outside the block gives -1. An erased symbol counts as corrected only if its
// value changes.
//
// A codeword is corrected if twice its errors plus its erasures come to at most {{ shape.checks() }}.
// Erasures also weaken the detection of too many errors. With {{ shape.checks() }} erasures, a further
// error is never detected, and gives wrong data.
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
// Any higher bits of the two numbers are ignored.
{%- if words.is_array() %}
// The data is an array of bytes, in which data[0] has bits 0 to 7.
#define {{ prefix }}_DATA_BYTES {{ words.data_bytes() }}u
{%- endif %}
#define {{ prefix }}_DATA_BITS {{ words.data_bits }}u
#define {{ prefix }}_CHECK_BITS {{ words.check_bits }}u

// Returns the check for `data`.
{{ words.check_type() }} {{ name }}_encode_word({{ words.data_parameter() }});

// Corrects the data and the check in place. Returns the number of {{ unit }}s that were corrected, or
// -1 with nothing changed if they cannot be corrected.
int {{ name }}_decode_word({{ words.data_type() }} *data, {{ words.check_type() }} *check);
{%- endif %}
