// Every nonzero element is a power of one element, so elements are multiplied by adding their
// exponents. EXP gives the element for each exponent, and LOG gives the exponent of each element.
{{ exp }}

{{ log }}

static element exp_of(unsigned exponent) {
  return {{ load("EXP[exponent]") }};
}

static unsigned log_of(element x) {
  return {{ load("LOG[x]") }};
}

// Adds two exponents modulo FIELD_ORDER. The result may be FIELD_ORDER in place of 0.
static unsigned log_sum(unsigned a, unsigned b) {
  const unsigned sum = a + b;
  return sum > FIELD_ORDER ? sum - FIELD_ORDER : sum;
}

static element multiply(element a, element b) {
  if (a == 0 || b == 0) return 0;
  return exp_of(log_sum(log_of(a), log_of(b)));
}

// x must not be zero, and the exponent must not exceed FIELD_ORDER.
static element power(element x, unsigned exponent) {
  const uint32_t product = (uint32_t)log_of(x) * exponent;
  return exp_of(log_sum((unsigned)(product & FIELD_ORDER), (unsigned)(product >> FIELD_BITS)));
}

static element inverse(element x) {
  return exp_of(FIELD_ORDER - log_of(x));
}

// Adds value * ratio^i to each sums[i], and returns the next term of that series.
static element add_series(element *sums, unsigned count, element value, element ratio) {
  if (value == 0) return 0;
  const unsigned step = log_of(ratio);
  unsigned exponent = log_of(value);
  for (unsigned i = 0; i < count; i++) {
    sums[i] ^= exp_of(exponent);
    exponent = log_sum(exponent, step);
  }
  return exp_of(exponent);
}

// Adds factor * terms[i] to each sums[i].
static void add_multiple(element *sums, const element *terms, unsigned count, element factor) {
  if (factor == 0) return;
  const unsigned exponent = log_of(factor);
  for (unsigned i = 0; i < count; i++) {
    if (terms[i] != 0) sums[i] ^= exp_of(log_sum(exponent, log_of(terms[i])));
  }
}

// The value at a nonzero x of the polynomial with these coefficients, the lowest power first.
static element evaluate(const element *coefficients, unsigned count, element x) {
  const unsigned step = log_of(x);
  element sum = 0;
  for (unsigned i = 0, exponent = 0; i < count; i++, exponent = log_sum(exponent, step)) {
    if (coefficients[i] != 0) sum ^= exp_of(log_sum(exponent, log_of(coefficients[i])));
  }
  return sum;
}
