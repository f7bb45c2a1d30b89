//! Runs a script a line at a time, and keeps only the chain and its names.

use std::collections::{BTreeMap, HashMap};

use super::TARGET;
use super::token::{Kind, Token};
use crate::chain::{Builder, Element, MAX_TARGETS};
use crate::error::quoted;
use crate::integer::MAX_NESTING;
use crate::{Chain, Error, Exponent, Integer};

const MAX_STEPS: usize = 1 << 20;
/// The most that a script's values and names may take up together: 256 MiB.
const MAX_BITS_HELD: u64 = 1 << 31;
/// What a name takes up besides its letters.
const BYTES_PER_NAME: u64 = 128;

pub(super) struct Reader {
    builder: Builder,
    /// What `[index]` refers to: 1, then the result of every step taken, repeats too.
    history: Vec<Element>,
    names: HashMap<String, Element>,
    /// By their number, each with the line that names it.
    targets: BTreeMap<usize, (Element, usize)>,
    /// With its line.
    result: Option<(Element, usize)>,
    line_number: usize,
    bits_held: u64,
}

impl Reader {
    pub(super) fn new() -> Self {
        Self {
            builder: Builder::new(),
            history: vec![Builder::ONE],
            names: HashMap::new(),
            targets: BTreeMap::new(),
            result: None,
            line_number: 0,
            bits_held: 0,
        }
    }

    pub(super) fn line(&mut self, line: &str) -> Result<(), Error> {
        self.line_number += 1;
        let first = Token::first(line, self.line_number);
        if first.kind == Kind::End {
            return Ok(());
        }
        if let Some((_, line)) = self.result {
            let message =
                format!("line {line} gave the result, so nothing but comments may follow");
            return Err(first.error(message));
        }
        let assigns = first.next().kind == Kind::Symbol('=');
        let mut at = match first.kind {
            Kind::Name if assigns => first.next().next(),
            _ if assigns => return Err(first.is_not("a name")),
            Kind::Return => first.next(),
            _ => first,
        };
        let value = self.sum(&mut at, 0)?;
        if at.kind != Kind::End {
            return Err(at.is_not("`+` or the end of the line"));
        }
        if assigns {
            return self.define(first, value);
        }
        self.result = Some((value, self.line_number));
        Ok(())
    }

    pub(super) fn finish(self) -> Result<Chain, Error> {
        let Some((result, _)) = self.result else {
            let line = self.line_number + 1;
            let mend = "end it with `return` and a sum";
            return Err(Error::new(format!(
                "line {line}, column 1: the script has no result; {mend}"
            )));
        };
        let mut targets = Vec::new();
        for (expected, (&number, &(target, line))) in (1..).zip(&self.targets) {
            if number != expected {
                return Err(Error::new(format!(
                    "line {line}, column 1: there is a `{TARGET}{number}` but no `{TARGET}{expected}`"
                )));
            }
            targets.push(target);
        }
        targets.push(result);
        Ok(self.builder.finish(&targets))
    }

    fn define(&mut self, name: Token, value: Element) -> Result<(), Error> {
        self.hold(name, 8 * (name.text.len() as u64 + BYTES_PER_NAME))?;
        if self.names.insert(name.text.into(), value).is_some() {
            return Err(name.error(format!("{} is defined already", quoted(name.text))));
        }
        let digits = name.text.strip_prefix(TARGET).filter(|digits| !digits.starts_with('0'));
        if let Some(number) = digits.and_then(|digits| digits.parse().ok()) {
            if number >= MAX_TARGETS {
                return Err(
                    name.error(format!("the limit is {MAX_TARGETS} targets, the result included"))
                );
            }
            self.targets.insert(number, (value, self.line_number));
        }
        Ok(())
    }

    fn hold(&mut self, at: Token, bits: u64) -> Result<(), Error> {
        self.bits_held += bits;
        if self.bits_held > MAX_BITS_HELD {
            return Err(at.error("the script's values and names pass the limit of 256 MiB"));
        }
        Ok(())
    }

    fn add(&mut self, at: Token, y: Element, z: Element) -> Result<Element, Error> {
        if self.history.len() > MAX_STEPS {
            return Err(at.error(format!("the script passes the limit of {MAX_STEPS} steps")));
        }
        let sum = self.builder.add(y, z);
        self.history.push(sum);
        let bits = self.builder.value(sum).bits();
        fits(at, bits).and_then(|()| self.hold(at, bits)).map(|()| sum)
    }

    fn sum(&mut self, at: &mut Token, depth: usize) -> Result<Element, Error> {
        let mut sum = self.term(at, depth)?;
        while at.kind == Kind::Add {
            let plus = take(at);
            let term = self.term(at, depth)?;
            sum = self.add(plus, sum, term)?;
        }
        Ok(sum)
    }

    fn term(&mut self, at: &mut Token, depth: usize) -> Result<Element, Error> {
        let twice = at.text == "2" && at.next().kind == Kind::Symbol('*');
        if twice || at.kind == Kind::Double {
            let double = take(at);
            if twice {
                take(at);
            }
            let half = self.operand(at, depth)?;
            return self.add(double, half, half);
        }
        let operand = self.operand(at, depth)?;
        if at.kind != Kind::Shift {
            return Ok(operand);
        }
        let shift = take(at);
        let places = number(take(at))?;
        fits(shift, self.builder.value(operand).bits().saturating_add(places))?;
        (0..places).try_fold(operand, |half, _| self.add(shift, half, half))
    }

    fn operand(&mut self, at: &mut Token, depth: usize) -> Result<Element, Error> {
        let token = take(at);
        match token.kind {
            Kind::Number if token.text == "1" => Ok(Builder::ONE),
            Kind::Name => self.names.get(token.text).copied().ok_or_else(|| {
                token.error(format!("{} is not defined on an earlier line", quoted(token.text)))
            }),
            Kind::Symbol('[') => {
                let index = take(at);
                let position = usize::try_from(number(index)?).unwrap_or(usize::MAX);
                let element = self.history.get(position).copied().ok_or_else(|| {
                    index.error(format!("the last index so far is {}", self.history.len() - 1))
                })?;
                close(at, ']').map(|()| element)
            }
            Kind::Symbol('(') if depth == MAX_NESTING => {
                Err(token.error(format!("more than {MAX_NESTING} levels of nesting")))
            }
            Kind::Symbol('(') => {
                let sum = self.sum(at, depth + 1)?;
                close(at, ')').map(|()| sum)
            }
            _ => Err(token.is_not("`1`, a name, `[` or `(`")),
        }
    }
}

fn take<'a>(at: &mut Token<'a>) -> Token<'a> {
    std::mem::replace(at, at.next())
}

fn close(at: &mut Token, bracket: char) -> Result<(), Error> {
    let token = take(at);
    if token.kind == Kind::Symbol(bracket) {
        Ok(())
    } else {
        Err(token.is_not(&format!("`{bracket}`")))
    }
}

fn number(token: Token) -> Result<u64, Error> {
    let value = Integer::parse(token.text, 64).ok().and_then(|n| u64::try_from(n.0).ok());
    value.ok_or_else(|| token.is_not("a number of up to 64 bits without a leading zero"))
}

fn fits(at: Token, bits: u64) -> Result<(), Error> {
    if bits > Exponent::MAX_BITS {
        return Err(at.error(format!("the value passes the limit of {} bits", Exponent::MAX_BITS)));
    }
    Ok(())
}
