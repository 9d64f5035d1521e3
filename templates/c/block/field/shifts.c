// Multiplies by shifts and XORs, which needs no tables. It is quickest if b is a low power of BASE.
static element multiply(element a, element b) {
  element product = 0;
  while (b != 0) {
    if (b & ONE) product ^= a;
{%- if field.one == 1 %}
    b = (element)(b >> 1);
    a = (element)((unsigned)a << 1 ^ ((a >> (FIELD_BITS - 1)) ? {{ "{:#x}"|format(field.feedback) }}u : 0u));
{%- else %}
    b = (element)((unsigned)b << 1 & FIELD_ORDER);
    a = (element)((unsigned)a >> 1 ^ ((a & 1u) ? {{ "{:#x}"|format(field.feedback) }}u : 0u));
{%- endif %}
  }
  return product;
}

static element power(element x, unsigned exponent) {
  element product = ONE;
  for (; exponent != 0; exponent >>= 1) {
    if (exponent & 1u) product = multiply(product, x);
    x = multiply(x, x);
  }
  return product;
}

static element inverse(element x) {
  return power(x, FIELD_ORDER - 1);
}

// Adds value * ratio^i to each sums[i], and returns the next term of that series.
static element add_series(element *sums, unsigned count, element value, element ratio) {
  for (unsigned i = 0; i < count; i++) {
    sums[i] ^= value;
    value = multiply(value, ratio);
  }
  return value;
}

// The value at x of the polynomial with these coefficients, the lowest power first.
static element evaluate(const element *coefficients, unsigned count, element x) {
  element sum = 0;
  while (count-- > 0) sum = (element)(multiply(sum, x) ^ coefficients[count]);
  return sum;
}
