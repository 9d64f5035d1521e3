//! The field in which the C decodes, with its elements in the form in which they are sent.

use super::Shape;
use crate::algebra::Symbol;
use crate::code::roots::Roots;
use crate::firmware::table::Table;

/// For size, a field with more bits than this multiplies without tables.
const SMALL_TABLE_BITS: usize = 8;

pub struct Arithmetic {
    pub bits: usize,
    /// Whether an element's bits differ from those of its polynomial.
    pub is_recoded: bool,
    pub one: Symbol,
    /// The element whose powers stand for the places of a codeword.
    pub base: Symbol,
    pub first_root: usize,
    /// What a multiplier with no tables adds when a 1 is shifted out.
    pub feedback: Symbol,
    /// `EXP` and `LOG`. If `base` generates the field, they hold its powers.
    pub tables: Option<(Table, Table)>,
}

/// Whether the powers of the base reach every nonzero element.
pub fn is_primitive(roots: &Roots) -> bool {
    let order = roots.field.order();
    (1..order)
        .filter(|power| order.is_multiple_of(*power))
        .all(|power| roots.power(power as i64) != 1)
}

impl Arithmetic {
    pub fn new(shape: Shape, roots: &Roots, is_small: bool) -> Self {
        let (field, code) = (&roots.field, shape.code);
        let is_reversed = shape.packing.lsb_first && !code.is_binary();
        let turned = |bits: Symbol| if is_reversed { shape.packing.turned(bits) } else { bits };
        let recoded = |element: Symbol| turned(code.to_wire(element));
        let tables = || {
            let generator = if is_primitive(roots) { roots.power(1) } else { field.generator() };
            let powers =
                (0..=field.order()).map(|power| recoded(field.pow(generator, power as i64)));
            let (exp, mut log) = (powers.collect::<Vec<_>>(), vec![0; field.order() + 1]);
            for (power, &element) in exp[..field.order()].iter().enumerate() {
                log[usize::from(element)] = power as Symbol;
            }
            let table = |name, entries| Table::new(name, field.m, entries).in_flash(is_small);
            (table("EXP", exp), table("LOG", log))
        };
        Self {
            bits: field.m,
            is_recoded: is_reversed || code.dual_basis.is_some(),
            one: recoded(1),
            base: recoded(roots.power(1)),
            first_root: roots.first % field.order(),
            feedback: turned(field.poly.to_u128() as Symbol),
            tables: (!is_small || field.m <= SMALL_TABLE_BITS).then(tables),
        }
    }

    pub fn order(&self) -> usize {
        (1 << self.bits) - 1
    }
}
