#define BATCH {{ algebra.batch }}u  // The places that are tried together

// Chien's search, which tries every place below `{{ unit }}s` as a root. Returns false unless the locator
// has as many roots there as its degree says.
static bool find_places(const element *locator, unsigned degree, size_t {{ unit }}s, error_list *errors) {
  element terms[MOST_PLACES + 1];
  for (unsigned j = 0; j <= degree; j++) terms[j] = locator[degree - j];
  errors->count = 0;
  for (size_t start = 0; start < {{ unit }}s && errors->count < degree; start += BATCH) {
    element sums[BATCH] = {0};
    element ratio = ONE;
    for (unsigned j = 0; j <= degree; j++) {
      terms[j] = add_series(sums, BATCH, terms[j], ratio);
      ratio = multiply(ratio, BASE);
    }
    for (unsigned i = 0; i < BATCH && start + i < {{ unit }}s && errors->count < degree; i++) {
      if (sums[i] == 0) errors->place[errors->count++] = (place_type)(start + i);
    }
  }
  return errors->count == degree;
}
