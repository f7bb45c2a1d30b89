//! Prints a plan as Rust.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::LitInt;

use super::bitmap::Bitmap;
use super::moduli::{LOW_BYTE, Squares};
use super::plan::{Index, Plan, Probe};
use super::step::{Fold, Step};
use super::{FilterStyle, FilterWord, LowByteTest, SquareFilter, low_byte};
use crate::Error;
use crate::emit::{blank, comment, print, rust_identifier};

/// Probes run without a branch until this share is left, so that the branch is predictable.
/// The hash ends in a comparison, which compilers branch on unless two probes go with it.
fn branch_at(low_byte: LowByteTest) -> f64 {
    match low_byte {
        LowByteTest::Table => 0.05,
        LowByteTest::Hash => 0.02,
    }
}

pub(super) fn rust(filter: &SquareFilter, plan: &Plan) -> Result<String, Error> {
    let name = rust_identifier(filter.name.as_deref().unwrap_or("may_be_square"))?;
    let (low_byte, reduced) = (format_ident!("{name}_low_byte"), format_ident!("{name}_reduced"));
    let (word, gap) = (format_ident!("u{}", plan.word.bits()), blank());
    let header = header(filter, plan);

    let byte_squares = Squares::modulo(LOW_BYTE);
    let (byte_map, byte_test) = match filter.low_byte {
        LowByteTest::Table => {
            let table = low_byte::table().into_iter().map(decimal);
            (
                quote!(const MOD_256: [u8; 256] = [#(#table),*];),
                quote!(MOD_256[low as u8 as usize] & 1 == 1),
            )
        }
        LowByteTest::Hash => {
            let ([a, b], mask) = (low_byte::HASH_MULTIPLIERS.map(hex), hex(low_byte::hash_mask()?));
            let why = comment("A perfect hash: every other byte sets a bit of the mask.");
            let test =
                quote!(let byte = low as u8 as u32; #why (byte * #a) & !(byte * #b) & #mask == 0);
            (quote!(), test)
        }
    };
    let maps = plan.probes.iter().map(|probe| {
        let order = match probe.index {
            Index::LowBits => String::new(),
            Index::Inverse(_) => format!(", in the order of r / {}", probe.squares.modulus()),
        };
        constant(&probe.squares, &probe.map, &order, plan.word)
    });
    let body = probes(plan, &low_byte, branch_at(filter.low_byte));
    let byte_doc = format!(
        " Whether the low byte is one of the {} that a square can end in.",
        byte_squares.count()
    );
    let residue_doc = format!(" congruent to it modulo 2^{} - 1.", plan.word.residue_bits());

    print(quote! {
        #header
        #[doc = " False only if `n` is not a square."]
        #[inline]
        pub const fn #name(n: #word) -> bool {
            #reduced(n, n)
        }

        #[doc = #byte_doc]
        #[inline]
        pub const fn #low_byte(low: #word) -> bool {
            #byte_map
            #byte_test
        }

        #[doc = " False only if a number is not a square. `low` is its lowest word, and `r` is any word"]
        #[doc = #residue_doc]
        #[inline]
        pub const fn #reduced(low: #word, r: #word) -> bool {
            #(#maps)* #gap
            #body
        }
    })
}

fn header(filter: &SquareFilter, plan: &Plan) -> TokenStream {
    let style = match filter.style {
        FilterStyle::Multiply => "multiply",
        FilterStyle::Fold => "fold",
    };
    let low_byte = match filter.low_byte {
        LowByteTest::Table => "table",
        LowByteTest::Hash => "hash",
    };
    let name = filter.name.as_ref().map(|name| format!(" --name {name}")).unwrap_or_default();
    let options = format!("--style {style} --word-bits {} --low-byte {low_byte}", plan.word.bits());
    let moduli = plan.probes.iter().map(|probe| format!(", {}", probe.squares.modulus()));
    let summary = format!(
        "Rejects {} of all integers and no square, by residues modulo {LOW_BYTE}{}.",
        rejected(&plan.probes),
        moduli.collect::<String>()
    );
    crate::emit::header(Some(&format!("starchain emit --square-filter {options}{name}")), &summary)
}

/// Rounded down, so that it is never overstated.
fn rejected(probes: &[Probe]) -> String {
    format!("{:.2}%", ((1.0 - Plan::pass_rate(probes)) * 1e4).floor() / 100.0)
}

/// The statements that compute the values and probe the maps.
fn probes(plan: &Plan, low_byte: &Ident, branch_at: f64) -> TokenStream {
    let (word, gap) = (format_ident!("u{}", plan.word.bits()), blank());
    let mut body = quote!(let mod256 = #low_byte(low) as #word;);
    let mut verdicts = vec![format_ident!("mod256")];
    let (mut defined, mut branched) = (0, false);
    for (count, probe) in (1..).zip(&plan.probes) {
        while defined < probe.operand {
            defined += 1;
            body.extend(definition(plan, defined));
        }
        let verdict = format_ident!("mod{}", probe.squares.modulus());
        body.extend(look_up_statements(probe, &verdict, plan.word));
        verdicts.push(verdict);
        let so_far = &plan.probes[..count];
        if !branched && count < plan.probes.len() && Plan::pass_rate(so_far) < branch_at {
            let why =
                comment(&format!("{} leave here, so the branch is predictable.", rejected(so_far)));
            body.extend(quote!(#why if #(#verdicts)&* & 1 == 0 { return false; } #gap));
            (verdicts, branched) = (Vec::new(), true);
        }
    }
    quote!(#body #(#verdicts)&* & 1 == 1)
}

/// The input is r, and the values after it r1, r2, ...
fn variable(index: usize) -> Ident {
    if index == 0 { format_ident!("r") } else { format_ident!("r{index}") }
}

fn definition(plan: &Plan, index: usize) -> TokenStream {
    let (name, value) = (variable(index), &plan.values[index]);
    let Some((step, operand)) = value.origin else { return quote!() };
    let operand = variable(operand);
    let expression = match step {
        Step::Fold(fold) => digit_sum(fold, &operand),
        Step::Offset(offset) => {
            let offset = decimal(offset);
            quote!(#operand + #offset)
        }
        Step::Lift(modulus) => {
            // The top bits of a negative value are all set, and those of any other clear.
            let shift = decimal(plan.word.bits() - modulus.ilog2() - 1);
            let modulus = decimal(modulus);
            quote!(#operand.wrapping_add((#operand >> #shift) & #modulus))
        }
    };
    let offset = if value.offset == 0 { String::new() } else { format!(" + {}", value.offset) };
    let modulus = match value.modulus + 1 {
        power if power > 256 && power.is_power_of_two() => format!("2^{} - 1", power.ilog2()),
        _ => value.modulus.to_string(),
    };
    let (least, most) = (value.range.start(), *value.range.end());
    let most = if most < 1000 { most.to_string() } else { hex(most as u64).to_string() };
    let fact = comment(&format!("r{offset} modulo {modulus}, in {least}..={most}"));
    quote!(#fact let #name = #expression;)
}

fn digit_sum(fold: Fold, value: &Ident) -> TokenStream {
    let mask = hex((1u64 << fold.width) - 1);
    let (once, twice) = (decimal(fold.width), decimal(2 * fold.width));
    let (low, middle) = (quote!(#value & #mask), quote!((#value >> #once) & #mask));
    match (fold.digits, fold.alternating) {
        (2, false) => quote!((#low) + (#value >> #once)),
        (2, true) => quote!((#low).wrapping_sub(#value >> #once)),
        (_, false) => quote!((#low) + (#middle) + (#value >> #twice)),
        (_, true) => quote!(((#low) + (#value >> #twice)).wrapping_sub(#middle)),
    }
}

/// Leaves the probe's answer in the lowest bit of `verdict`.
fn look_up_statements(probe: &Probe, verdict: &Ident, word: FilterWord) -> TokenStream {
    let (operand, bits) = (variable(probe.operand), probe.map.index_bits());
    let slot = match probe.index {
        Index::LowBits => {
            let size = decimal(1u32 << bits);
            quote!(#operand % #size)
        }
        Index::Inverse(inverse) => {
            let (inverse, shift) = (hex(inverse), decimal(word.bits() - bits));
            quote!(#operand.wrapping_mul(#inverse) >> #shift)
        }
    };
    if probe.map.words(word.bits()).len() == 1 {
        let bit = look_up(&probe.squares, &probe.map, quote!((#slot)), word);
        quote!(let #verdict = #bit;)
    } else {
        let bit = look_up(&probe.squares, &probe.map, quote!(slot), word);
        quote!(let slot = #slot; let #verdict = #bit;)
    }
}

fn look_up(squares: &Squares, map: &Bitmap, slot: TokenStream, word: FilterWord) -> TokenStream {
    let (name, bits) = (map_name(squares), decimal(word.bits()));
    match map.words(word.bits()).len() {
        1 => quote!(#name >> #slot),
        _ => quote!(#name[#slot as usize / #bits] >> (#slot % #bits)),
    }
}

fn constant(squares: &Squares, map: &Bitmap, order: &str, word: FilterWord) -> TokenStream {
    let (name, word_type) = (map_name(squares), format_ident!("u{}", word.bits()));
    let why =
        comment(&format!("The {} squares modulo {}{order}", squares.count(), squares.modulus()));
    match &map.words(word.bits()).into_iter().map(hex).collect::<Vec<_>>()[..] {
        [only] => quote!(#why const #name: #word_type = #only;),
        words => {
            let length = decimal(words.len() as u64);
            quote!(#why const #name: [#word_type; #length] = [#(#words),*];)
        }
    }
}

fn map_name(squares: &Squares) -> Ident {
    format_ident!("MOD_{}", squares.modulus())
}

fn decimal(value: impl Into<u64>) -> Literal {
    Literal::u64_unsuffixed(value.into())
}

/// In groups of four digits.
fn hex(value: impl Into<u64>) -> LitInt {
    let mut digits = format!("{:x}", value.into());
    for cut in (1..=digits.len()).rev().skip(4).step_by(4) {
        digits.insert(cut, '_');
    }
    LitInt::new(&format!("0x{digits}"), Span::call_site())
}
