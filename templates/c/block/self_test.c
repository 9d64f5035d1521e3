{%- if let Some(test) = block_test -%}
// A short message with its check bytes, and the same block {{ test.damage }}.
{{ test.sent }}

{{ test.received }}

static bool passes_block_test(void) {
  uint8_t word[sizeof SENT];
  const size_t length = sizeof word - {{ prefix }}_CHECK_BYTES;
  for (size_t i = 0; i < sizeof word; i++) word[i] = i < length ? {{ load("SENT[i]") }} : 0;
  {{ name }}_encode(word, length, word + length);
  for (size_t i = 0; i < sizeof word; i++) {
    if (word[i] != {{ load("SENT[i]") }}) return false;
  }
  if ({{ name }}_decode(word, sizeof word) != 0) return false;

  for (size_t i = 0; i < sizeof word; i++) word[i] = {{ load("RECEIVED[i]") }};
{%- if test.erased.is_empty() %}
  if ({{ name }}_decode(word, sizeof word) != {{ test.result }}) return false;
{%- else %}
  const size_t erased[] = { {{- test.erased|join(", ") -}} };
  if ({{ name }}_decode_erasures(word, sizeof word, erased, {{ test.erased.len() }}) != {{ test.result }}) return false;
{%- endif %}
  for (size_t i = 0; i < sizeof word; i++) {
    if (word[i] != {% if test.result < 0 %}{{ load("RECEIVED[i]") }}{% else %}{{ load("SENT[i]") }}{% endif %}) return false;
  }
  return true;
}
{%- endif %}
{%- if let Some((words, test)) = words.as_ref().zip(word_test.as_ref()) %}

static bool passes_word_test(void) {
{%- if words.is_array() %}
  uint8_t data[{{ prefix }}_DATA_BYTES];
  for (unsigned i = 0; i < sizeof data; i++) data[i] = (uint8_t)({{ test.formula }});
  {{ words.check_type() }} check = {{ name }}_encode_word(data);
  if (check != {{ "{:#x}"|format(test.check) }}u) return false;
  data[0] ^= 1u;
  return {{ name }}_decode_word(data, &check) == {{ test.result }} && data[0] == {{ "{:#x}"|format(test.decoded % 256) }}u;
{%- else %}
  {{ words.data_type() }} data = {{ "{:#x}"|format(test.data) }}u;
  {{ words.check_type() }} check = {{ name }}_encode_word(data);
  if (check != {{ "{:#x}"|format(test.check) }}u) return false;
  data ^= 1u;
  return {{ name }}_decode_word(&data, &check) == {{ test.result }} && data == {{ "{:#x}"|format(test.decoded) }}u;
{%- endif %}
}
{%- endif %}

int {{ name }}_self_test(void) {
{%- if block_test.is_some() %}
  if (!passes_block_test()) return 1;
{%- endif %}
{%- if word_test.is_some() %}
  if (!passes_word_test()) return 2;
{%- endif %}
  return 0;
}
