//! From the CODE flags to a checked code: lists of modes, presets and families.

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;

use super::code::Multiplier;
use super::features::*;
use super::{CodeArgs, FAMILIES, doubts, family, sizes, unknown, variants};
use crate::code::limits::{self, within};
use crate::code::notation::{constant, plain_octal, polynomial, quoted};
use crate::code::presets::{self, Preset};
use crate::code::reed_solomon::DualBasis;
use crate::code::refusal::{Refusal, refusal};
use crate::code::{BlockCode, Code, Form, Reach, Scheme, convolutional, crc, families};
use crate::flags::{Counts, Feature, Group, split};
use crate::system::System;

/// The value of `--parity-xor` that makes all ones a codeword.
const ERASED: &str = "erased";

/// A checked code.
#[derive(Clone, Debug)]
pub struct Resolved {
    pub code: Code,
    /// The flags that give it, spelt from the checked values; none of the user's own text is in it.
    pub flags: String,
    /// A name for its core.
    pub name: String,
    pub notes: Vec<String>,
    /// Why the flags may not give the code that was meant.
    pub warnings: Vec<String>,
    /// The presets among its modes, which may carry a width and a bit order.
    pub presets: Vec<&'static Preset>,
    /// Whether it is meant for a memory, and so is a word wide by default.
    pub for_memory: bool,
    /// The `--swap-bytes` that its name carries.
    pub word_bytes: Option<usize>,
}

/// One checked mode.
struct Mode {
    code: BlockCode,
    /// The flags again, with the text of their values replaced by the checked ones.
    args: CodeArgs,
    name: String,
    preset: Option<&'static Preset>,
    warning: Option<String>,
}

pub(super) fn identifier(name: &str) -> String {
    name.to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "_")
}

impl Resolved {
    /// Whether a preset sends each lane's low bit first.
    pub fn lsb_first(&self) -> bool {
        self.presets.iter().any(|preset| preset.lsb_first)
    }

    /// The warning for a last block with this many message symbols, if its standard shortens all
    /// of a block's codewords alike and this block's are not.
    pub fn fill_doubt(&self, symbols: usize) -> Option<String> {
        let Code::Block(scheme) = &self.code else { return None };
        let preset = self.presets.iter().find(|preset| !preset.depths.is_empty())?;
        let missing = symbols.next_multiple_of(scheme.depth) - symbols;
        (missing > 0).then(|| {
            format!(
                "the last block has {symbols} message bytes, but the standard of {} needs a \
                 multiple of the depth, {}; pad the frame with {missing} more",
                preset.name, scheme.depth
            )
        })
    }

    /// The warning for a preset that is used on lanes of several bits with the top bit first,
    /// although its standard sends the low bit first.
    pub fn order_doubt(&self) -> Option<String> {
        let (name, exact) = self
            .presets
            .iter()
            .find_map(|preset| Some((&preset.name, preset.low_bit_first.as_ref()?)))?;
        Some(format!(
            "{name} takes each lane's top bit first, but its standard sends the low bit first; \
             give --code {exact}, or add --lsb-first"
        ))
    }
}

/// The features of the code that `--code` calls `name`, which is in lower case. `None` if no code has
/// that name.
pub(super) fn features_of(name: &str) -> Option<&'static [Feature]> {
    let name = if name == "reed-solomon" { "rs" } else { name };
    if presets::find(name).is_some() || presets::find_set(name).is_some() {
        Some(&[CODE, BLOCK_CODE, CYCLIC, PRESET])
    } else if crc::find(name).is_some() || crc::find_unit(name).is_some() {
        Some(&[CODE, NAMED_CRC])
    } else if convolutional::presets::find(name).is_some() {
        Some(&[CODE, CONVOLUTIONAL])
    } else if name == "cyclic" {
        Some(family::OF_GENERATOR)
    } else {
        FAMILIES.iter().find(|family| family.name == name).map(|family| family.features)
    }
}

impl CodeArgs {
    /// The checked code. A refusal suggests only fixes that have been tried on these flags.
    pub fn resolve(&self) -> Result<Resolved> {
        self.check_name()?;
        self.checked().map_err(|error| self.vetted(error))
    }

    /// Refuses flags that name no code, or an unknown one.
    pub fn check_name(&self) -> Result<()> {
        ensure!(self.name().is_some(), self.vetted(sizes::no_code(self).into()));
        let parts = || self.poly.iter().flat_map(|text| text.split(',')).map(str::trim);
        let is_generator = |part: &str| usize::from_str_radix(part, 8).is_ok_and(|taps| taps > 0);
        let are_generators =
            parts().count() > 1 && parts().all(is_generator) && parts().any(|part| part != "1");
        ensure!(
            !are_generators || self.code.is_some(),
            refusal("--poly has several generators, which only a convolutional code has")
                .add("--code convolutional")
        );
        unknown::check_code(self)
    }

    /// The value of `--code` in lower case, or the family that other flags imply.
    pub fn name(&self) -> Option<String> {
        let is_crc = self.crc_model.is_some() || self.crc_width.is_some();
        let implied = if is_crc { Some("crc") } else { self.poly.as_ref().map(|_| "cyclic") };
        self.code.as_deref().or(implied).map(|names| names.trim().to_lowercase())
    }

    /// The features of the code that these flags name, or of its first mode.
    pub fn features(&self) -> Option<&'static [Feature]> {
        features_of(self.name()?.split(',').next()?.trim())
    }

    pub fn names_a_crc(&self) -> bool {
        let features = self.name().and_then(|name| features_of(&name));
        features.is_some_and(|own| !own.contains(&BLOCK_CODE) && !own.contains(&CONVOLUTIONAL))
    }

    pub fn names_a_convolutional_code(&self) -> bool {
        let features = self.name().and_then(|name| features_of(&name));
        features.is_some_and(|features| features.contains(&CONVOLUTIONAL))
    }

    /// Refuses the flags that do not apply to a block code with these features.
    fn check_block(&self, subject: &str, features: &[Feature]) -> Result<()> {
        let Some(text) = self.poly.as_ref().filter(|_| features.contains(&FIELD)) else {
            return self.check(subject, features);
        };
        let cause = format!(
            "--poly gives a generator polynomial, but {subject} works out its own from the \
             polynomial of its field"
        );
        let words = format!("give --field-poly {}", System::HOST.shell_word(text));
        let refused = refusal(cause).offer(words, [format!("--field-poly {text}")]);
        bail!(Refusal { has_stray_flags: true, ..refused.and_drop("--poly").drop("--poly") })
    }

    /// As [`Self::resolve`], but it spends no time on advice, so the advice can use it to try a
    /// fix.
    pub(super) fn checked(&self) -> Result<Resolved> {
        let given = &self.name().unwrap_or("cyclic".into());
        if self.names_a_crc() {
            return self.crc(given);
        } else if self.names_a_convolutional_code() {
            return self.convolutional(given);
        }
        let set = presets::find_set(given);
        let names = match set {
            Some(set) => set.members().map(|preset| preset.name.as_str()).collect_vec(),
            None => given.split(',').map(str::trim).collect(),
        };
        let modes = self.modes(&names)?;
        let presets = modes.iter().filter_map(|mode| mode.preset).collect_vec();
        let for_memory = names.iter().all(|name| ["secded", "hsiao", "dected"].contains(name));
        ensure!(
            modes.iter().map(|mode| mode.preset.is_some_and(|preset| preset.lsb_first)).all_equal(),
            "only some of the modes send the low bit first; make a core for each bit order"
        );
        let listed =
            modes.iter().take(names.len()).filter_map(|mode| mode.args.code.as_ref()).join(",");
        let flags = Self {
            code: set.map(|set| set.name.clone()).or((!listed.is_empty()).then_some(listed)),
            n: self.n.clone(),
            k: self.k.clone(),
            t: self.t.clone(),
            ..modes[0].args.clone()
        }
        .spelt();
        let name = match (set, modes.len()) {
            (Some(set), _) => identifier(&set.name),
            (None, 1) => modes[0].name.clone(),
            (None, _) => format!("{}_modes", modes[0].name),
        } + &self.interleave.map_or(String::new(), |depth| format!("_x{depth}"));
        let notes = match set {
            Some(set) => vec![format!("{}. Left out: {}.", set.about, presets[0].omits)],
            None => presets.iter().map(|preset| preset.note()).unique().collect(),
        };
        let depth = self.interleave.or(presets.iter().find_map(|preset| preset.interleave));
        let of_depth = presets.iter().filter_map(|preset| preset.depth_doubt(depth?));
        let warnings =
            modes.iter().filter_map(|mode| mode.warning.clone()).chain(of_depth).unique().collect();
        let scheme =
            Scheme::new(modes.into_iter().map(|mode| mode.code).collect(), depth.unwrap_or(1))?;
        let code = Code::Block(Box::new(scheme));
        Ok(Resolved { code, flags, name, notes, warnings, presets, for_memory, word_bytes: None })
    }

    /// Entry i of each list makes mode i, and a single value serves all.
    fn modes(&self, names: &[&str]) -> Result<Vec<Mode>> {
        let lists = [("--n", &self.n), ("--k", &self.k), ("--t", &self.t)];
        let lengths = lists.iter().filter_map(|(flag, list)| Some((*flag, list.as_ref()?.0.len())));
        let lengths =
            lengths.chain([("--code", names.len())]).filter(|list| list.1 > 1).collect_vec();
        ensure!(
            lengths.iter().map(|list| list.1).all_equal(),
            "the lists of modes differ in length: {}; give each as many entries, or one",
            lengths.iter().map(|(flag, length)| format!("{flag} has {length}")).join(", ")
        );
        let count = lengths.first().map_or(1, |list| list.1);
        within("the number of modes,", count, 1..=limits::MODES)?;
        let build = |at: usize, m: Option<usize>| {
            let pick =
                |list: &Option<Counts>| list.as_ref().map(|list| list.0[at % list.0.len()].into());
            let args =
                Self { n: pick(&self.n), k: pick(&self.k), t: pick(&self.t), m, ..self.clone() };
            let mode = args.mode(names[at % names.len()]);
            if count > 1 { mode.with_context(|| format!("mode {at}")) } else { mode }
        };
        let modes: Vec<Mode> = (0..count).map(|at| build(at, self.m)).try_collect()?;
        // Left to itself, each Reed-Solomon mode would take the smallest field that fits it.
        let widest = modes.iter().map(|mode| mode.code.m()).max();
        if names == ["rs"] && !modes.iter().map(|mode| mode.code.m()).all_equal() {
            return (0..count).map(|at| build(at, widest)).collect();
        }
        Ok(modes)
    }

    fn mode(&self, name: &str) -> Result<Mode> {
        let family = if name == "reed-solomon" { "rs" } else { name };
        let features =
            features_of(family).with_context(|| format!("--code {} is unknown", quoted(family)))?;
        ensure!(
            features.contains(&BLOCK_CODE),
            "only a block code can be one of several modes; make a core for {family} alone"
        );
        let subject = &match family {
            "cyclic" => "a code given by --poly".into(),
            _ => format!("--code {family}"),
        };
        self.check_block(subject, features)?;
        if let Some(preset) = presets::find(family) {
            let refined = self.refining(preset, subject)?;
            let code = refined.mode(refined.code.as_deref().unwrap_or("cyclic"))?.code;
            let settled = self.parity_xor.is_some() || self.dual_basis || self.no_dual_basis;
            return Ok(Mode {
                args: self.respelt(Some(&preset.name), &code),
                code,
                name: identifier(&preset.name),
                preset: Some(preset),
                warning: preset.warning.clone().filter(|_| !settled),
            });
        }
        let mut code = family::build(family, subject, self)?;
        self.apply_variants(&mut code)?;
        Ok(Mode {
            args: self.respelt(Some(family).filter(|&family| family != "cyclic"), &code),
            name: format!("{}_{}_{}", identifier(family), code.length(), code.k),
            preset: None,
            warning: doubts::family(self, &code),
            code,
        })
    }

    fn is_erased(&self) -> bool {
        self.parity_xor.as_ref().is_some_and(|text| text.trim().eq_ignore_ascii_case(ERASED))
    }

    fn respelt(&self, name: Option<&str>, code: &BlockCode) -> Self {
        let field = |text: &String| polynomial("", text, |_| false).ok().map(|poly| poly.hex());
        let constant = if self.is_erased() { ERASED.into() } else { code.parity_xor.hex() };
        Self {
            code: name.map(String::from),
            poly: self.poly.as_ref().and(code.poly.as_ref()).map(plain_octal),
            field_poly: self.field_poly.as_ref().and_then(field),
            parity_xor: self.parity_xor.as_ref().map(|_| constant),
            ..self.clone()
        }
    }

    fn apply_variants(&self, code: &mut BlockCode) -> Result<()> {
        variants::reshape(self, code)?;
        ensure!(
            !code.extend && !self.extend || self.burst.is_none(),
            refusal(
                "this code has an added parity bit that guards against one more random error, so \
                 it cannot be decoded for bursts"
            )
            .drop("--burst")
            .drop("--extend")
            .give(families::fire_flags(self.burst.unwrap_or(1), code.k))
        );
        let reach = self.burst.map(Reach::Burst).or(self.sizes().t.map(Reach::Errors));
        if let Some(reach) = reach.filter(|&reach| reach != code.reach) {
            code.set_reach(reach)?;
        }
        code.extend |= self.extend;

        ensure!(
            !self.erasures || code.t() == (code.length() - code.k) / 2,
            refusal("--erasures uses all of the parity, so it does not go with a lower --t")
                .drop("--erasures")
                .drop("--t")
        );
        (code.erasures, code.pad_ones) = (self.erasures, self.pad_ones);
        code.form = match (self.non_systematic, self.form) {
            (false, _) => Form::Systematic,
            (true, Some(Multiplier::Fibonacci)) => Form::Fibonacci,
            (true, _) => Form::Galois,
        };
        code.dual_basis = self.dual_basis.then(|| DualBasis::ccsds(&code.alphabet)).transpose()?;
        match &self.parity_xor {
            Some(_) if self.is_erased() => code.admit_all_ones(),
            Some(text) => code.set_parity_xor(constant("--parity-xor", text)?)?,
            None => {}
        }
        variants::soften(self, code)
    }

    /// A preset's flags with these ones laid over them.
    fn refining(&self, preset: &Preset, subject: &str) -> Result<Self> {
        let base = Self::default().with(&split(&preset.flags))?;
        ensure!(
            base.dual_basis || !self.no_dual_basis,
            "{subject} is in the conventional basis already; drop --no-dual-basis"
        );
        let base = match (preset.any_size, &self.n, &self.k) {
            (true, Some(_), Some(_)) => Self { n: self.n.clone(), k: self.k.clone(), ..base },
            (true, None, None) | (false, ..) => base,
            _ => bail!("{subject} has as much parity as each size needs; give both --n and --k"),
        };
        let (full, own) = (base.sizes().n.context("a preset has a length")?, self.sizes());
        let parity = match (&base.poly, base.sizes().k) {
            (Some(text), _) => polynomial("--poly", text, |_| false)?.degree(),
            (None, k) => full.saturating_sub(k.unwrap_or(0)),
        };
        let n = own.n.or(own.k.map(|k| k.saturating_add(parity))).unwrap_or(full);
        let uncounted = if base.extend { ", not counting the one that extends it," } else { "" };
        let (k, lengths) = (n.saturating_sub(parity), parity + 1..=full);
        let cause = || {
            format!(
                "{subject} has {parity} parity symbols{uncounted} and can only be shortened, so n \
                 is {} to {full}, and k is n - {parity}",
                parity + 1
            )
        };
        let near = n.clamp(*lengths.start(), full.max(parity + 1));
        let sizes = match (own.n, own.k) {
            (Some(_), Some(_)) => format!("--n {near} --k {}", near - parity),
            (Some(_), None) => format!("--n {near}"),
            (None, _) => format!("--k {}", near - parity),
        };
        ensure!(
            lengths.contains(&n) && own.k.is_none_or(|own| own == k),
            refusal(cause()).give(sizes).drop("--n --k")
        );
        Ok(Self {
            n: Some(n.into()),
            k: Some((n - parity).into()),
            t: self.t.clone(),
            burst: self.burst.or(base.burst.filter(|_| self.t.is_none())),
            shortened: base.poly.is_some(),
            extend: self.extend || base.extend,
            parity_xor: self.parity_xor.clone().or(base.parity_xor.clone()),
            pad_ones: self.pad_ones || base.pad_ones,
            non_systematic: self.non_systematic,
            form: self.form,
            dual_basis: self.dual_basis || base.dual_basis && !self.no_dual_basis,
            erasures: self.erasures,
            puncture: self.puncture.or(base.puncture),
            soft: self.soft,
            chase: self.chase,
            ..base
        })
    }
}
