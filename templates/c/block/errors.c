// The place of a {{ unit }} is the number of {{ unit }}s that follow it in its codeword.
typedef {{ syntax::uint(shape.place_bits()) }} place_type;

// The wrong {{ unit }}s of one codeword.
{%- if !code.is_binary() %} XORing value[i] onto the symbol at place[i] corrects that symbol.{% endif %}
typedef struct {
  unsigned count;
  place_type place[MOST_PLACES];
{%- if !code.is_binary() %}
  element value[MOST_PLACES];
{%- endif %}
} error_list;

// Whether check bytes hold only zeros.
static bool is_zero(const uint8_t *check) {
  unsigned any = 0;
{%- if code.is_binary() %}
  for (unsigned i = 0; i < CHECK_SIZE; i++) any |= check[i];
{%- else %}
  for (unsigned i = 0; i < CHECK_SYMBOLS; i++) any |= get_symbol(check, i);
{%- endif %}
  return any == 0;
}

{% match locator %}
{% when Locator::Nothing %}
{% when Locator::Lookup(places, syndromes) %}
{% include "c/block/locate/lookup.c" %}
{% when Locator::Trap(trap) %}
{% include "c/block/locate/trap.c" %}
{% when Locator::Search %}
{% include "c/block/locate/search.c" %}
{% when Locator::Algebraic(algebra) %}
{% include "c/block/locate/algebraic.c" %}
{% endmatch %}

// Finds the errors in a codeword of `{{ unit }}s` {{ unit }}s, given as `length` message bytes and their check
// bytes. Returns false if the codeword cannot be corrected. On entry, `errors` must
{%- if code.erasures %} list the places of any erasures.{% else %} be empty.{% endif %}
static bool find_errors(const uint8_t *message, size_t length, const uint8_t *check, size_t {{ unit }}s, error_list *errors) {
  // The difference between the check that the message should have and the check that was received
  // depends only on the errors, and not on what was sent.
  uint8_t difference[CHECK_SIZE];
  compute_check(message, length, difference);
  for (unsigned i = 0; i < CHECK_SIZE; i++) difference[i] ^= check[i];
{%- if let Some(mask) = shape.last_check_mask() %}
  difference[CHECK_SIZE - 1] &= {{ "{:#04x}"|format(mask) }};  // The other bits are padding.
{%- endif %}
{%- if let Locator::Nothing = locator %}
  // This code only detects errors.
  (void){{ unit }}s;
  (void)errors;
  return is_zero(difference);
{%- else if code.has_parity_bit() %}
  if (is_zero(difference)) return true;

  // The added bit tells whether the number of errors is odd. The other bits tell where they are.
  const unsigned is_odd = has_odd_weight(difference, CHECK_SIZE);
  xor_bit(difference, PARITY_BITS, get_bit(difference, PARITY_BITS));
  if (!is_zero(difference) && !locate(difference, bits - 1, errors)) return false;
  for (unsigned i = 0; i < errors->count; i++) errors->place[i]++;
  if (errors->count % 2 == is_odd) return true;

  // The added bit itself is wrong too.
  if (errors->count == MOST_ERRORS) return false;
  errors->place[errors->count++] = 0;
  return true;
{%- else if code.erasures %}
  if (!is_zero(difference)) return locate(difference, symbols, errors);
  errors->count = 0;
  return true;
{%- else %}
  return is_zero(difference) || locate(difference, {{ unit }}s, errors);
{%- endif %}
}
