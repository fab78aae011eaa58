//! Serves `dist/` on loopback.

use crate::shell::say;
use anyhow::{Result, anyhow};
use std::fs;
use std::net::Ipv4Addr;
use tiny_http::{Header, Response, Server};

pub fn serve(port: Option<u16>, open_browser: bool) -> Result<()> {
    let listen = |port| Server::http((Ipv4Addr::LOCALHOST, port));
    let server = match port {
        Some(port) => listen(port),
        None => listen(8080).or_else(|_| listen(0)),
    };
    let server = server.map_err(|error| anyhow!("could not listen: {error}"))?;
    let address = format!("http://{}/", server.server_addr());
    say(&format!("Raftlab is at {address} (Ctrl+C stops it)"));
    if open_browser && open::that_detached(&address).is_err() {
        eprintln!("Found no browser to open: go to that address yourself.");
    }
    for request in server.incoming_requests() {
        let (file, kind) = match request.url().split('?').next() {
            Some("/" | "/raftlab.html") => ("dist/raftlab.html", "text/html"),
            Some("/raftlab.js") => ("dist/raftlab.js", "text/javascript"),
            _ => ("", "text/plain"),
        };
        let header: Result<Header, ()> = format!("Content-Type: {kind}; charset=utf-8").parse();
        let response = match (fs::read(file), header) {
            (Ok(bytes), Ok(header)) => Response::from_data(bytes).with_header(header),
            _ => Response::from_string("Not found").with_status_code(404),
        };
        // A browser that has gone away is no reason to stop.
        let _ = request.respond(response);
    }
    Ok(())
}
