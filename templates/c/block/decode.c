{%- let is_interleaved = shape.depth > 1 -%}
// Whether some message, with its check bytes, has this length.
static bool is_block_length(size_t length) {
{%- if shape.packing.bytes() == 2 %}
  if (length % 2 != 0) return false;
{%- endif %}
  return length > {{ prefix }}_CHECK_BYTES && length <= {{ prefix }}_BLOCK_BYTES;
}
{%- if code.erasures %}

// Adds an erasure to a list, unless the list has that place already. Returns false if the code cannot
// fill in so many erasures.
static bool add_erasure(error_list *errors, size_t place) {
  for (unsigned i = 0; i < errors->count; i++) {
    if (errors->place[i] == place) return true;
  }
  if (errors->count == CHECK_SYMBOLS) return false;
  errors->place[errors->count++] = (place_type)place;
  return true;
}

int {{ name }}_decode(uint8_t *word, size_t length) {
  return {{ name }}_decode_erasures(word, length, NULL, 0);
}

int {{ name }}_decode_erasures(uint8_t *word, size_t length, const size_t *erased, size_t count) {
{%- else %}

int {{ name }}_decode(uint8_t *word, size_t length) {
{%- endif %}
  if (!is_block_length(length)) return -1;
  length -= {{ prefix }}_CHECK_BYTES;
{%- if is_interleaved %}
  const size_t check_{{ unit }}s = (size_t)DEPTH * CHECK_{{ units }};
  const size_t {{ unit }}s = {{ shape.symbols_in("length") }} + check_{{ unit }}s;
  error_list errors[DEPTH] = { {{- empty_list() -}} };
{%- if code.erasures %}
  for (size_t i = 0; i < count; i++) {
    if (erased[i] >= symbols) return -1;
    const size_t from_end = symbols - 1 - erased[i];
    if (!add_erasure(&errors[from_end % DEPTH], from_end / DEPTH)) return -1;
  }
{%- endif %}
  for (unsigned codeword = 0; codeword < DEPTH; codeword++) {
    uint8_t message[MESSAGE_SIZE], check[CHECK_SIZE] = {0};
    const size_t own = gather_message(word, length, codeword, message) + CHECK_{{ units }};
    gather(word + length, check_{{ unit }}s, codeword, CHECK_{{ units }}, check, 0);
    if (!find_errors(message, MESSAGE_SIZE, check, own, &errors[codeword])) return -1;
  }

  // The word changes only now that all of its codewords are known to be correctable.
  int corrections = 0;
  for (unsigned codeword = 0; codeword < DEPTH; codeword++) {
    const error_list *own = &errors[codeword];
    for (unsigned i = 0; i < own->count; i++, corrections++) {
      const size_t from_end = (size_t)own->place[i] * DEPTH + codeword;
      xor_{{ unit }}(word, {{ unit }}s - 1 - from_end, {{ value_of("own->") }});
    }
  }
  return corrections;
{%- else %}
  const size_t {{ unit }}s = {{ shape.symbols_in("length") }} + CHECK_{{ units }};
  error_list errors = {{ empty_list() }};
{%- if code.erasures %}
  for (size_t i = 0; i < count; i++) {
    if (erased[i] >= symbols || !add_erasure(&errors, symbols - 1 - erased[i])) return -1;
  }
{%- endif %}
  if (!find_errors(word, length, word + length, {{ unit }}s, &errors)) return -1;
  for (unsigned i = 0; i < errors.count; i++) {
    xor_{{ unit }}(word, {{ unit }}s - 1 - errors.place[i], {{ value_of("errors.") }});
  }
  return (int)errors.count;
{%- endif %}
}
