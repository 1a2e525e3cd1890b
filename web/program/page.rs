//! What a browser downloads first: the window, and every job but those of `formats.rs`.

#[cfg(target_arch = "wasm32")]
mod exports {
    use bta_studio::__internal::browser::{self, worker};
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    pub async fn open_window(canvas: web_sys::HtmlCanvasElement) -> Result<(), JsValue> {
        browser::open_window(canvas).await
    }

    #[wasm_bindgen]
    pub fn run_job(name: &str, bytes: &[u8]) -> Result<(), String> {
        worker::run_job(name, bytes)
    }

    #[wasm_bindgen]
    pub fn is_format_job(name: &str) -> bool {
        worker::is_format_job(name)
    }
}

fn main() {}
