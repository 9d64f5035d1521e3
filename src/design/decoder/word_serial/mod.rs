//! The word-serial engine, for `--clocks-per-beat`. It keeps its syndromes, its solver's rows and
//! its search's terms in rings in RAM. Each ring circulates past a few *processing elements* (PEs),
//! which are the multipliers for one field element. A *word* here is one field element for each PE.
//! The stages pass their results on in such words too, so nothing is loaded in parallel.

pub mod shape;
pub mod solver;
pub mod syndrome;
pub mod terms;
