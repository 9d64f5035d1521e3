{%- if let Some(others) = algebra.other_roots -%}
// The syndromes do not prove that a word is a codeword of this code. It must also be zero at these
// roots of the generator.
{{ others }}

// Whether the errors explain the whole difference.
static bool explains(const error_list *errors, const uint8_t *difference) {
  for (unsigned j = 0; j < {{ others.rows() }}; j++) {
    element sum = 0;
    for (unsigned i = 0; i < PARITY_BITS; i++) {
      sum = (element)(multiply(sum, OTHER_ROOTS[j]) ^ get_bit(difference, i));
    }
    for (unsigned i = 0; i < errors->count; i++) sum ^= power(OTHER_ROOTS[j], errors->place[i]);
    if (sum != 0) return false;
  }
  return true;
}
{%- endif %}

// Finds the errors that explain a difference, in a codeword of `bits` bits.
static bool locate(const uint8_t *difference, size_t bits, error_list *errors) {
  element syndromes[2 * MOST_ERRORS] = {0};
  element x = ONE;
  for (unsigned i = PARITY_BITS; i-- > 0; x = multiply(x, BASE)) {
{%- if algebra.stride() == 2 %}
    if (get_bit(difference, i)) add_series(syndromes, MOST_ERRORS, x, multiply(x, x));
  }
  // That gave the values at the odd powers of BASE. The value at an even power is the square of the
  // value at half that power.
  for (unsigned j = MOST_ERRORS; j-- > 0;) syndromes[2 * j] = syndromes[j];
  for (unsigned j = 0; j < MOST_ERRORS; j++) {
    syndromes[2 * j + 1] = multiply(syndromes[j], syndromes[j]);
{%- else %}
    if (get_bit(difference, i)) add_series(syndromes, 2 * MOST_ERRORS, power(x, FIRST_ROOT), x);
{%- endif %}
  }

  element locator[MOST_PLACES + 1] = {ONE};
  const int degree = find_locator(syndromes, 2 * MOST_ERRORS, MOST_ERRORS, locator);
  if (degree < 0) return false;
  return find_places(locator, (unsigned)degree, bits, errors)
{%- if algebra.other_roots.is_some() %} && explains(errors, difference){% endif %};
}
