// The syndrome is the difference in the parity, read as a number. For the syndrome of each correctable
// set of errors, PLACES has 1 more than the place of one of those errors. Its other entries are 0.
{{ places }}

// SYNDROMES[p] is the syndrome of one error at the place p.
{{ syndromes }}

// Looks up one error after another, until those found explain the whole syndrome.
static bool locate(const uint8_t *difference, size_t bits, error_list *errors) {
  unsigned syndrome = 0;
  for (unsigned i = 0; i < PARITY_BITS; i++) syndrome = syndrome << 1 | get_bit(difference, i);
  while (syndrome != 0 && errors->count < MOST_ERRORS) {
    const unsigned entry = PLACES[syndrome];
    if (entry == 0 || entry > bits) return false;
    errors->place[errors->count++] = (place_type)(entry - 1);
    syndrome ^= SYNDROMES[entry - 1];
  }
  return syndrome == 0;
}
