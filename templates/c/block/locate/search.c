// Whether `rest` has at most `most` ones.
static bool is_light(const uint8_t *rest, unsigned most) {
  for (unsigned i = 0; i < PARITY_SIZE; i++) {
    for (unsigned byte = rest[i]; byte != 0; byte &= byte - 1) {
      if (most-- == 0) return false;
    }
  }
  return true;
}

// Changes a rising list of `count` places below `end` into the next such list. Returns false if
// there is no other.
static bool next_choice(place_type *places, unsigned count, size_t end) {
  for (unsigned i = 0; i < count; i++) {
    if (places[i] + 1u < (i + 1 < count ? places[i + 1] : end)) {
      places[i]++;
      return true;
    }
    places[i] = (place_type)(PARITY_BITS + i);
  }
  return false;
}

// Tries each set of wrong message bits, the smallest sets first. Any part of the difference that a set
// does not explain must be errors in the parity itself.
static bool locate(const uint8_t *difference, size_t bits, error_list *errors) {
  for (unsigned count = 0; count <= MOST_ERRORS && PARITY_BITS + count <= bits; count++) {
    for (unsigned i = 0; i < count; i++) errors->place[i] = (place_type)(PARITY_BITS + i);
    do {
      uint8_t rest[PARITY_SIZE];
      for (unsigned i = 0; i < PARITY_SIZE; i++) {
        rest[i] = difference[i];
        for (unsigned j = 0; j < count; j++) {
          rest[i] ^= {{ load("COLUMNS[errors->place[j] - PARITY_BITS][i]") }};
        }
      }
      if (!is_light(rest, MOST_ERRORS - count)) continue;
      for (unsigned i = 0; i < PARITY_BITS && count < MOST_ERRORS; i++) {
        if (get_bit(rest, i)) errors->place[count++] = (place_type)(PARITY_BITS - 1 - i);
      }
      errors->count = count;
      return true;
    } while (next_choice(errors->place, count, bits));
  }
  return false;
}
