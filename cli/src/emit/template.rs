//! Users' own minijinja templates.

use std::path::Path;

use anyhow::{anyhow, ensure};
use minijinja::syntax::SyntaxConfig;
use minijinja::{AutoEscape, Environment, UndefinedBehavior, Value};
use starchain_codegen::{Chain, Function, Language};

use crate::text::Lines;

const MAX_BYTES: usize = 1 << 20;
/// A template may run this many instructions, and this many more for each step of the chain.
const FUEL: u64 = 5_000_000;
const FUEL_PER_STEP: u64 = 1000;

pub struct Template {
    file: String,
    environment: Environment<'static>,
}

impl Template {
    /// Reads and compiles a template for a function called `name`.
    pub fn read(path: &Path, name: &str, command: String) -> anyhow::Result<Self> {
        // The language is unknown, so the name gets the check that all languages share.
        Function::new(name).language(Language::Listing).check()?;
        let mut lines = Lines::open(path)?;
        let file = lines.name().to_owned();
        let mut source = String::new();
        while let Some(line) = lines.next_text()? {
            source.extend([&line, "\n"]);
            ensure!(source.len() <= MAX_BYTES, "{file}: a template is limited to 1 MiB");
        }
        // A template is copied to the output, so a lost character would matter anywhere in it.
        if let Some(index) = source.lines().position(|line| line.contains('\u{fffd}')) {
            return Err(anyhow!("{file}: line {} is not UTF-8; save it as that", index + 1));
        }

        let mut environment = Environment::new();
        let mut syntax = SyntaxConfig::builder();
        syntax.trim_blocks(true).lstrip_blocks(true).keep_trailing_newline(true);
        environment.set_syntax(syntax.build()?);
        environment.set_undefined_behavior(UndefinedBehavior::Strict);
        environment.set_auto_escape_callback(|_| AutoEscape::None);
        environment.add_global("name", name.to_owned());
        environment.add_global("command", command);
        environment.add_template_owned(file.clone(), source)?;
        Ok(Self { file, environment })
    }

    pub fn render(mut self, chain: &Chain) -> anyhow::Result<String> {
        self.environment.set_fuel(Some(FUEL + FUEL_PER_STEP * chain.steps().len() as u64));
        let context = value(serde_json::from_str(&chain.to_json())?);
        Ok(self.environment.get_template(&self.file)?.render(context)?)
    }
}

fn value(json: serde_json::Value) -> Value {
    use serde_json::Value as Json;
    match json {
        Json::Null => ().into(),
        Json::Bool(truth) => truth.into(),
        Json::Number(number) => number.as_u64().into(),
        Json::String(text) => text.into(),
        Json::Array(items) => items.into_iter().map(value).collect::<Vec<_>>().into(),
        Json::Object(fields) => {
            Value::from_pairs(fields.into_iter().map(|(key, json)| (key, value(json))))
        }
    }
}
