// The bytes that the CRC takes up after a message.
#define {{ prefix }}_CHECK_BYTES {{ check_bytes }}u
{%- if is_wide %}

// A number of up to 128 bits, for which C has no type. `low` has bits 0 to 63.
typedef struct {
  uint64_t high, low;
} {{ value }};
{%- endif %}

// These three functions compute the CRC of data that may come in any number of pieces:
//
//   {{ value }} state = {{ name }}_start();
//   state = {{ name }}_update(state, first_piece, first_length);
//   state = {{ name }}_update(state, second_piece, second_length);
//   {{ value }} crc = {{ name }}_finish(state);
//
// Lengths count bytes. The state is not the CRC until {{ name }}_finish has converted it.
{%- if let Some(bytes) = word_bytes %}
//
// This CRC reads its data as little-endian words of {{ bytes }} bytes. The length of every piece
// except the last must therefore be a multiple of {{ bytes }}.
{%- endif %}
{{ value }} {{ name }}_start(void);
{{ value }} {{ name }}_update({{ value }} state, const uint8_t *data, size_t length);
{{ value }} {{ name }}_finish({{ value }} state);

// Writes the CRC of `length` message bytes to `check`, which must have room for
// {{ prefix }}_CHECK_BYTES bytes. The bytes are in the order in which they are sent, which is the
// {{ first_byte() }} byte of the CRC first.
void {{ name }}_encode(const uint8_t *message, size_t length, uint8_t *check);

// Checks a received `word`, which is a message followed by its CRC, and has `length` bytes in all.
// Returns 0 if the CRC is right, and -1 if not. A CRC corrects nothing.
int {{ name }}_decode(const uint8_t *word, size_t length);
