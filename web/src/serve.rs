//! Serves the folder to this computer alone, with no special headers.

use std::fs::File;
use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use tiny_http::{Header, Response, Server};

/// With port 0, the system chooses a free one.
pub fn serve(site: &Path, port: u16) -> Result<()> {
    ensure!(site.join("index.html").is_file(), "there is nothing to serve; run `cargo web build` first");
    let server = Server::http(("127.0.0.1", port))
        .map_err(|error| anyhow!("port {port}: {error}; name another, as in `cargo web serve 8081`"))?;
    println!("Open http://{}/ in a browser. Ctrl+C stops the server.", server.server_addr());

    for request in server.incoming_requests() {
        let path = request.url().split('?').next().unwrap_or_default().trim_start_matches('/');
        let name = if path.is_empty() { "index.html" } else { path };
        // Only the files directly in the folder are served.
        let is_plain_name = name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '.');
        let file = site.join(name);
        let response = match (is_plain_name && file.is_file()).then(|| File::open(file)) {
            Some(Ok(file)) => Response::from_file(file).with_header(content_type(name)?).boxed(),
            _ => Response::from_string("There is no such file.").with_status_code(404).boxed(),
        };
        // A browser that has gone away needs no answer.
        _ = request.respond(response);
    }
    Ok(())
}

fn content_type(name: &str) -> Result<Header> {
    let value = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("svg") => "image/svg+xml",
        _ => "application/octet-stream",
    };
    Header::from_bytes("Content-Type", value).map_err(|()| anyhow!("{value} is no header"))
}
