// The next functions factor the locator, which is quicker than trying every place of a long codeword.
// Their polynomials have the lowest power first. A divisor or a factor of degree d is stored as d
// coefficients, because its highest coefficient is always 1.

// Divides a polynomial with `count` coefficients in place. The remainder takes the first `degree` of
// them, and the quotient takes the others.
static void reduce(element *polynomial, unsigned count, const element *divisor, unsigned degree) {
  while (count-- > degree) {
    add_multiple(polynomial + (count - degree), divisor, degree, polynomial[count]);
  }
}

// Splits a factor into the part that also divides `trace`, and the rest. The two parts take the
// factor's place. Returns the degree of the first, which is `degree` if there is only one part.
static unsigned split(element *factor, unsigned degree, const element *trace, unsigned count) {
  // Euclid's algorithm leaves the greatest common divisor in `divisor`.
  element first[MOST_PLACES + 1], second[MOST_PLACES + 1];
  element *divisor = first, *rest = second;
  unsigned common = degree;
  for (unsigned i = 0; i < degree; i++) divisor[i] = factor[i];
  for (unsigned i = 0; i < count; i++) rest[i] = trace[i];
  for (;;) {
    reduce(rest, count, divisor, common);
    unsigned left = common;
    while (left > 0 && rest[left - 1] == 0) left--;
    if (left == 0) break;
    if (left == 1) return degree;

    const element scale = inverse(rest[left - 1]);
    for (unsigned i = 0; i + 1 < left; i++) rest[i] = multiply(rest[i], scale);
    element *const old = divisor;
    old[common] = ONE;
    divisor = rest;
    rest = old;
    count = common + 1;
    common = left - 1;
  }
  if (common == degree) return degree;

  for (unsigned i = 0; i < degree; i++) rest[i] = factor[i];
  rest[degree] = ONE;
  reduce(rest, degree + 1, divisor, common);
  for (unsigned i = 0; i < degree; i++) factor[i] = i < common ? divisor[i] : rest[i];
  return common;
}

// Berlekamp's trace algorithm, for a degree of 2 or more. Each trace polynomial is zero at half of the
// field's elements, and so separates some roots from the others. This turns the coefficients into the
// roots. Returns false unless there are `degree` different roots.
static bool factorise(element *factors, unsigned degree) {
  // squares[i] is x^(2^i) modulo the polynomial.
  element squares[FIELD_BITS + 1][2 * MOST_PLACES] = { {0, ONE} };
  for (unsigned i = 1; i <= FIELD_BITS; i++) {
    for (unsigned j = 0; j < degree; j++) {
      squares[i][2 * j] = multiply(squares[i - 1][j], squares[i - 1][j]);
    }
    reduce(squares[i], 2 * degree - 1, factors, degree);
  }
  // The last is x again exactly if the roots are all in the field, and all different.
  for (unsigned j = 0; j < degree; j++) {
    if (squares[FIELD_BITS][j] != squares[0][j]) return false;
  }

  unsigned degrees[MOST_PLACES] = {0};  // The degree of the factor that starts at each index
  degrees[0] = degree;
  for (unsigned turn = 0, found = 1; turn < FIELD_BITS && found < degree; turn++) {
    element trace[MOST_PLACES] = {0};
    for (unsigned i = 0, exponent = turn; i < FIELD_BITS; i++) {
      add_multiple(trace, squares[i], degree, exp_of(exponent));
      exponent = log_sum(exponent, exponent);
    }
    for (unsigned at = 0, whole; at < degree; at += whole) {
      whole = degrees[at];
      const unsigned part = whole > 1 ? split(factors + at, whole, trace, degree) : whole;
      if (part == whole) continue;
      degrees[at] = part;
      degrees[at + part] = whole - part;
      found++;
    }
  }
  return true;
}

// Returns false unless the locator has as many roots as its degree says, at places below `{{ unit }}s`.
static bool find_places(const element *locator, unsigned degree, size_t {{ unit }}s, error_list *errors) {
  // With its coefficients reversed, the locator has the root BASE^p for an error at the place p.
  element roots[MOST_PLACES];
  for (unsigned j = 0; j < degree; j++) roots[j] = locator[degree - j];
  if (degree > 1 && !factorise(roots, degree)) return false;
  for (unsigned j = 0; j < degree; j++) {
    if (roots[j] == 0 || log_of(roots[j]) >= {{ unit }}s) return false;
    errors->place[j] = (place_type)log_of(roots[j]);
  }
  errors->count = degree;
  return true;
}
