//! Compiles the program to WebAssembly, and puts it in a folder with its page.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use flate2::Compression;
use flate2::write::GzEncoder;
use wasm_bindgen_cli_support::Bindgen;

const TARGET: &str = "wasm32-unknown-unknown";

pub fn build(project: &Path, site: &Path) -> Result<()> {
    let mut bindings = Bindgen::new()
        .input_path(compile(project)?)
        .no_modules(true)?
        .remove_name_section(true)
        .generate_output()?;

    // The page unpacks the program itself, so the download is small whether or not the server compresses.
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(&bindings.wasm_mut().emit_wasm())?;
    let mut files: Vec<(PathBuf, Vec<u8>)> =
        vec![("program.wasm.gz".into(), encoder.finish()?), ("program.js".into(), bindings.js().into())];
    let program_bytes = files[0].1.len();

    for entry in fs::read_dir(project.join("web").join("page"))? {
        let entry = entry?;
        files.push((entry.file_name().into(), fs::read(entry.path())?));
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
        if name == Path::new("index.html") {
            let page = String::from_utf8(bytes)?.replace("{version}", &version);
            bytes = page.replace("{program_bytes}", &program_bytes.to_string()).into_bytes();
        }
        total_bytes += bytes.len();
        fs::write(site.join(name), bytes)?;
    }
    println!("Written to {} ({:.2} MB)", site.display(), total_bytes as f64 / 1e6);
    Ok(())
}

/// Returns the path of the compiled module.
fn compile(project: &Path) -> Result<PathBuf> {
    let target_folder = project.join("target");
    let status = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
        .current_dir(project)
        .args([
            "rustc",
            "--locked",
            "--lib",
            "--crate-type",
            "cdylib",
            "--profile",
            "web",
            "--target",
            TARGET,
        ])
        .arg("--target-dir")
        .arg(&target_folder)
        .status()
        .context("cargo did not start")?;
    ensure!(
        status.success(),
        "the program did not compile; if its target is missing, run `rustup target add {TARGET}`"
    );
    Ok(target_folder.join(TARGET).join("web").join("bta_studio.wasm"))
}
