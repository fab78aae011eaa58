//! Serves `dist/` on loopback.

use crate::shell::say;
use anyhow::{Result, anyhow};
use std::fs;
use std::io::Cursor;
use std::net::Ipv4Addr;
use tiny_http::{Header, Response, Server};

const USUAL_PORT: u16 = 8080;
/// The system chooses a free port for this one.
const ANY_PORT: u16 = 0;

pub fn serve(port: Option<u16>, open_browser: bool) -> Result<()> {
    let listen = |port| Server::http((Ipv4Addr::LOCALHOST, port));
    let server = match port {
        Some(port) => listen(port),
        None => listen(USUAL_PORT).or_else(|_| listen(ANY_PORT)),
    };
    let server = server.map_err(|error| anyhow!("could not listen: {error}"))?;
    let address = format!("http://{}/", server.server_addr());
    say(&format!("Raftlab is at {address} (Ctrl+C stops it)"));
    if open_browser && open::that_detached(&address).is_err() {
        eprintln!("Found no browser to open: go to that address yourself.");
    }
    for request in server.incoming_requests() {
        let not_found = || Response::from_string("Not found").with_status_code(404);
        let response = file_at(request.url()).unwrap_or_else(not_found);
        // A browser that has gone away is no reason to stop.
        let _ = request.respond(response);
    }
    Ok(())
}

/// Only the page and its script are served, whatever else is in the folder.
fn file_at(url: &str) -> Option<Response<Cursor<Vec<u8>>>> {
    let (file, media_type) = match url.split('?').next()? {
        "/" | "/raftlab.html" => ("dist/raftlab.html", "text/html"),
        "/raftlab.js" => ("dist/raftlab.js", "text/javascript"),
        _ => return None,
    };
    let header: Header = format!("Content-Type: {media_type}; charset=utf-8").parse().ok()?;
    Some(Response::from_data(fs::read(file).ok()?).with_header(header))
}
