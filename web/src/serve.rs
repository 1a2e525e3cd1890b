//! Serves the folder to this computer alone, with no special headers.
//!
//! tiny_http is not used, because it can leave one of a browser's simultaneous connections unanswered.

use std::fs;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::thread;

use anyhow::{Result, anyhow, ensure};

const MAX_REQUEST_BYTES: u64 = 100_000;

/// With port 0, the system chooses a free one.
pub fn serve(site: &Path, port: u16) -> Result<()> {
    ensure!(site.join("index.html").is_file(), "there is nothing to serve; run `cargo web build` first");
    let listener = TcpListener::bind(("127.0.0.1", port))
        .map_err(|error| anyhow!("port {port}: {error}; name another, as in `cargo web serve 8081`"))?;
    println!("Open http://{}/ in a browser. Ctrl+C stops the server.", listener.local_addr()?);

    for connection in listener.incoming().flatten() {
        let site = site.to_owned();
        // A browser that has gone away needs no answer, so an error only ends the thread.
        thread::spawn(move || answer(&connection, &site));
    }
    Ok(())
}

/// Answers one request. The connection is then closed.
fn answer(mut connection: &TcpStream, site: &Path) -> io::Result<()> {
    let address = read_address(connection)?;
    let path = address.split('?').next().unwrap_or_default().trim_start_matches('/');
    let name = if path.is_empty() { "index.html" } else { path };
    // Only the files directly in the folder are served.
    let is_plain_name = name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '.');
    let contents = if is_plain_name { fs::read(site.join(name)).ok() } else { None };
    let (status, content_type, body) = match contents {
        Some(bytes) => ("200 OK", content_type(name), bytes),
        None => ("404 Not Found", "text/plain", b"There is no such file.".to_vec()),
    };

    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: {content_type}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n",
        body.len()
    );
    connection.write_all(head.as_bytes())?;
    connection.write_all(&body)
}

/// Returns the address in a request's first line, such as `GET /page.js HTTP/1.1`.
fn read_address(connection: &TcpStream) -> io::Result<String> {
    let mut lines = BufReader::new(connection.take(MAX_REQUEST_BYTES)).lines();
    let first_line = lines.next().ok_or(io::ErrorKind::UnexpectedEof)??;
    // To close a connection with headers unread would reset it, and cut the answer off.
    for line in lines {
        if line?.is_empty() {
            break;
        }
    }
    let address = first_line.split(' ').nth(1).ok_or(io::ErrorKind::InvalidData)?;
    Ok(address.to_owned())
}

fn content_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("svg") => "image/svg+xml",
        _ => "application/octet-stream",
    }
}
