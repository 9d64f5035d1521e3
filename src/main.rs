#![allow(dead_code, missing_docs, unused_imports)]
mod algebra;
mod code;
mod logic;
fn main() {}
