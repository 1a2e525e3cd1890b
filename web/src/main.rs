//! `cargo web build` makes the browser version in `target/site`, and `cargo web serve` serves that folder.

mod build;
mod serve;
mod sort;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

const DEFAULT_PORT: u16 = 8080;

fn project_folder() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap_or(Path::new("."))
}

fn site_folder() -> PathBuf {
    project_folder().join("target").join("site")
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let words: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match words[..] {
        ["build"] => build::build(project_folder(), &site_folder()),
        ["serve"] => serve::serve(&site_folder(), DEFAULT_PORT),
        ["serve", port] => {
            serve::serve(&site_folder(), port.parse().with_context(|| format!("{port} is no port"))?)
        }
        _ => bail!("write `cargo web build`, or `cargo web serve [PORT]`"),
    }
}
