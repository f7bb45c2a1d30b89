//! Placeholder.

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args) -> anyhow::Result<crate::Answer> {
    anyhow::bail!("not built")
}
