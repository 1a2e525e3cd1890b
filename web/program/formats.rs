//! What a browser downloads when they are first used: the jobs that read recordings and make exports.
//!
//! As a program of its own, it lets the linker leave their libraries out of `page.rs`.

#[cfg(target_arch = "wasm32")]
mod exports {
    use bta_studio::__internal::browser::worker;
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    pub fn run_job(name: &str, bytes: &[u8]) -> Result<(), String> {
        worker::run_format_job(name, bytes)
    }
}

fn main() {}
