{%- let m = code.m() -%}
{%- let check_type = words.check_type() -%}
// Writes the data as a message of MESSAGE_SIZE bytes, with zeros in front if it does not fill them.
static void to_message({{ words.data_parameter() }}, uint8_t *message) {
{%- if words.moves_bytes %}
  for (unsigned i = 0; i < MESSAGE_SIZE; i++) message[MESSAGE_SIZE - 1 - i] = {{ words.data_byte("i") }};
{%- if words.data_bits % 8 != 0 %}
  message[0] &= {{ "{:#04x}"|format(words.top_mask()) }};
{%- endif %}
{%- else %}
  for (unsigned i = 0; i < MESSAGE_SIZE; i++) message[i] = 0;
  for (unsigned place = 0; place < MESSAGE_{{ units }}; place++) {
    unsigned value = 0;
    for (unsigned bit = {{ m }}; bit-- > 0;) {
      const unsigned at = {{ words.offset("place", "MESSAGE") }} + bit;
      value = value << 1 | (((unsigned){{ words.data_byte("(at / 8)") }} >> (at % 8)) & 1u);
    }
    xor_{{ unit }}(message, {{ shape.symbols_in("MESSAGE_SIZE") }} - 1 - place, ({{ shape.value_type() }})value);
  }
{%- endif %}
}

{{ check_type }} {{ name }}_encode_word({{ words.data_parameter() }}) {
  uint8_t message[MESSAGE_SIZE], bytes[CHECK_SIZE];
  to_message(data, message);
  compute_check(message, MESSAGE_SIZE, bytes);
  {{ check_type }} check = 0;
  for (unsigned place = 0; place < CHECK_{{ units }}; place++) {
    const {{ check_type }} value = ({{ check_type }})get_{{ unit }}(bytes, CHECK_{{ units }} - 1 - place);
    check |= ({{ check_type }})(value << {{ words.offset("place", "CHECK") }});
  }
  return check;
}

int {{ name }}_decode_word({{ words.data_type() }} *data, {{ check_type }} *check) {
  uint8_t message[MESSAGE_SIZE], bytes[CHECK_SIZE] = {0};
  to_message({% if !words.is_array() %}*{% endif %}data, message);
  for (unsigned place = 0; place < CHECK_{{ units }}; place++) {
    const unsigned value = (unsigned)(*check >> {{ words.offset("place", "CHECK") }}) & {{ "{:#x}"|format(code.alphabet.order()) }}u;
    xor_{{ unit }}(bytes, CHECK_{{ units }} - 1 - place, {% if m > 1 %}(element){% endif %}value);
  }
  error_list errors = {{ empty_list() }};
  if (!find_errors(message, MESSAGE_SIZE, bytes, MESSAGE_{{ units }} + CHECK_{{ units }}, &errors)) return -1;
  for (unsigned i = 0; i < errors.count; i++) {
    const unsigned place = errors.place[i];
    if (place < CHECK_{{ units }}) {
      *check ^= ({{ check_type }})(({{ check_type }}){{ value_of("errors.") }} << {{ words.offset("place", "CHECK") }});
      continue;
    }
{%- if m == 1 && !shape.packing.lsb_first %}
    const unsigned at = place - CHECK_BITS;
{%- else %}
    const unsigned data_place = place - CHECK_{{ units }};
    const unsigned at = {{ words.offset("data_place", "MESSAGE") }};
{%- endif %}
{%- if !words.is_array() %}
    *data ^= ({{ words.data_type() }})(({{ words.data_type() }}){{ value_of("errors.") }} << at);
{%- else if m == 1 %}
    data[at / 8] ^= (uint8_t)(1u << (at % 8));
{%- else %}
    for (unsigned bit = 0; bit < {{ m }}; bit++) {
      data[(at + bit) / 8] ^= (uint8_t)((((unsigned)errors.value[i] >> bit) & 1u) << ((at + bit) % 8));
    }
{%- endif %}
  }
  return (int)errors.count;
}
