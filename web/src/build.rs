//! Compiles the program to WebAssembly, and puts it in a folder with its page.

use std::fs;
use std::num::NonZeroU64;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use wasm_bindgen_cli_support::Bindgen;

use crate::sort::sort_functions;

const TARGET: &str = "wasm32-unknown-unknown";
/// The programs in `web/program`. The window opens once the first has arrived.
const PAGE: &str = "bta-studio-page";
const FORMATS: &str = "bta-studio-formats";

pub fn build(project: &Path, site: &Path) -> Result<()> {
    let compiled = compile(project)?;
    println!("Compressing the programs");
    let (program, program_script) = bind(&compiled.join(PAGE))?;
    let (formats, formats_script) = bind(&compiled.join(FORMATS))?;
    let program_bytes = program.len();
    let later_bytes = formats.len() + formats_script.len();
    let mut files: Vec<(String, Vec<u8>)> = vec![
        ("program.wasm.gz".into(), program),
        ("program.js".into(), program_script),
        ("formats.{version}.wasm.gz".into(), formats),
        ("formats.{version}.js".into(), formats_script),
    ];

    for entry in fs::read_dir(project.join("web").join("page"))? {
        let entry = entry?;
        files.push((entry.file_name().display().to_string(), fs::read(entry.path())?));
    }
    files.push(("icon.svg".into(), fs::read(project.join("assets").join("icon.svg"))?));
    files.sort();

    // Every address in the page carries this, so that a browser never mixes cached files of two versions.
    let mut version = crc32fast::Hasher::new();
    for (_, bytes) in &files {
        version.update(bytes);
    }
    let version = format!("{:08x}", version.finalize());

    if site.exists() {
        fs::remove_dir_all(site)?;
    }
    fs::create_dir_all(site)?;
    let mut total_bytes = 0;
    for (name, mut bytes) in files {
        if name == "index.html" {
            let page = String::from_utf8(bytes)?.replace("{version}", &version);
            bytes = page.replace("{program_bytes}", &program_bytes.to_string()).into_bytes();
        }
        total_bytes += bytes.len();
        fs::write(site.join(name.replace("{version}", &version)), bytes)?;
    }
    let first_mb = (total_bytes - later_bytes) as f64 / 1e6;
    let later_mb = later_bytes as f64 / 1e6;
    println!(
        "Written to {} ({first_mb:.2} MB to start, {later_mb:.2} MB for recordings and exports)",
        site.display()
    );
    Ok(())
}

/// Returns a compiled program, gzipped, and the script that joins it to the page.
fn bind(program: &Path) -> Result<(Vec<u8>, Vec<u8>)> {
    let mut bindings =
        Bindgen::new().input_path(program.with_extension("wasm")).no_modules(true)?.generate_output()?;
    let wasm = sort_functions(&bindings.wasm_mut().emit_wasm())?;

    // The page unpacks the program itself, so the download is small whether or not the server compresses.
    // Zopfli writes a smaller gzip file than zlib does. Its first pass gives most of that gain.
    let options = zopfli::Options { iteration_count: NonZeroU64::MIN, ..zopfli::Options::default() };
    let mut gzipped = Vec::new();
    zopfli::compress(options, zopfli::Format::Gzip, wasm.as_slice(), &mut gzipped)?;
    Ok((gzipped, bindings.js().into()))
}

/// Returns the folder of the compiled programs.
fn compile(project: &Path) -> Result<PathBuf> {
    let target_folder = project.join("target");
    let status = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
        .current_dir(project)
        .args(["build", "--locked", "--profile", "web", "--target", TARGET])
        .args(["--features", "__browser", "--bin", PAGE, "--bin", FORMATS])
        .arg("--target-dir")
        .arg(&target_folder)
        .status()
        .context("cargo did not start")?;
    ensure!(
        status.success(),
        "the program did not compile; if its target is missing, run `rustup target add {TARGET}`"
    );
    Ok(target_folder.join(TARGET).join("web"))
}
