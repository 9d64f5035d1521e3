// Forney's formula. This overwrites the locator.
static void find_values(const element *syndromes, element *locator, error_list *errors) {
  const unsigned degree = errors->count;
  element evaluator[MOST_PLACES] = {0};
  for (unsigned i = 0; i < degree; i++) {
    for (unsigned j = 0; j <= i; j++) evaluator[i] ^= multiply(locator[j], syndromes[i - j]);
  }
  // The odd terms alone are x times the locator's derivative.
  for (unsigned j = 0; j <= degree; j += 2) locator[j] = 0;
  for (unsigned i = 0; i < degree; i++) {
    const element x = inverse(power(BASE, errors->place[i]));
    const element numerator = multiply(evaluate(evaluator, degree, x), power(x, FIRST_ROOT));
    errors->value[i] = multiply(numerator, inverse(evaluate(locator, degree + 1, x)));
  }
}

// Finds up to `most` errors from `count` syndromes.
{%- if algebra.has_unknowns %} The erasures that `errors` lists on entry come on top of those.{% endif %}
static bool solve(const element *syndromes, unsigned count, unsigned most, size_t symbols, error_list *errors) {
  element locator[MOST_PLACES + 1] = {ONE};
{%- if algebra.has_unknowns %}
  const unsigned known = errors->count;
  for (unsigned i = 0; i < known; i++) {
    const element x = power(BASE, errors->place[i]);
    for (unsigned j = i + 1; j > 0; j--) locator[j] ^= multiply(locator[j - 1], x);
  }
  const int degree = find_locator(syndromes, count, known, known + most, locator);
{%- else %}
  const int degree = find_locator(syndromes, count, most, locator);
{%- endif %}
  if (degree < 0 || !find_places(locator, (unsigned)degree, symbols, errors)) return false;
  find_values(syndromes, locator, errors);
  return true;
}

// Finds the errors that explain a difference, in a codeword of `symbols` symbols.
static bool locate(const uint8_t *difference, size_t symbols, error_list *errors) {
  element syndromes[SYNDROME_COUNT] = {0};
  for (unsigned i = 0; i < {% if code.punctured > 0 %}CHECK_SYMBOLS{% else %}PARITY_SYMBOLS{% endif %}; i++) {
    const element x = power(BASE, PARITY_SYMBOLS - 1 - i);
    const element first = multiply(get_symbol(difference, i), power(x, FIRST_ROOT));
    add_series(syndromes, SYNDROME_COUNT, first, x);
  }
{%- if code.extend %}

  // If the added symbol is right, it gives one more syndrome. If that leads nowhere, the added symbol
  // must be one of the errors.
  syndromes[PARITY_SYMBOLS] ^= get_symbol(difference, PARITY_SYMBOLS);
  const bool is_right = solve(syndromes, SYNDROME_COUNT, MOST_ERRORS, symbols - 1, errors);
  if (!is_right && !solve(syndromes, PARITY_SYMBOLS, MOST_ERRORS - 1, symbols - 1, errors)) {
    return false;
  }
  element added = syndromes[PARITY_SYMBOLS];
  for (unsigned i = 0; i < errors->count; i++) {
    added ^= multiply(errors->value[i], power(power(BASE, errors->place[i]), NEXT_ROOT));
    errors->place[i]++;
  }
  if (!is_right && errors->count < MOST_PLACES) {
    errors->place[errors->count] = 0;
    errors->value[errors->count++] = added;
  }
  return true;
{%- else if algebra.has_unknowns %}
{%- if code.punctured > 0 %}

  // The symbols that were not sent are erasures at the end of the codeword.
  for (unsigned i = 0; i < errors->count; i++) {
    errors->place[i] = (place_type)(errors->place[i] + UNSENT_SYMBOLS);
  }
  for (unsigned i = 0; i < UNSENT_SYMBOLS; i++) errors->place[errors->count++] = (place_type)i;
  symbols += UNSENT_SYMBOLS;
{%- endif %}

  // Each erasure uses up one syndrome, and each error uses up two.
  const unsigned most = (SYNDROME_COUNT - errors->count) / 2;
  if (!solve(syndromes, SYNDROME_COUNT, most, symbols, errors)) return false;

  // Keep only the symbols of the word that must change.
  const unsigned found = errors->count;
  errors->count = 0;
  for (unsigned i = 0; i < found; i++) {
{%- if code.punctured > 0 %}
    if (errors->value[i] == 0 || errors->place[i] < UNSENT_SYMBOLS) continue;
    errors->place[errors->count] = (place_type)(errors->place[i] - UNSENT_SYMBOLS);
{%- else %}
    if (errors->value[i] == 0) continue;
    errors->place[errors->count] = errors->place[i];
{%- endif %}
    errors->value[errors->count++] = errors->value[i];
  }
  return true;
{%- else %}
  return solve(syndromes, SYNDROME_COUNT, MOST_ERRORS, symbols, errors);
{%- endif %}
}
