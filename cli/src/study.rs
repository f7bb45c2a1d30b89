//! Placeholder.

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args, _: starchain::Backend) -> anyhow::Result<crate::Answer> {
    anyhow::bail!("not built")
}
