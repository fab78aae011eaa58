//! What the viewer does to the cluster. Each action is one or more lines of the script.

use crate::Engine;
use crate::target::server_named;
use raftlab_run::Run;
use raftlab_script::InQuotes;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Engine {
    /// Runs script lines at the cursor, and shows their effects.
    pub fn act(&mut self, lines: &str) -> Result<(), JsValue> {
        self.player.act(lines).map_err(|error| self.throw(error))
    }

    /// Sends what has been typed in the command box through a client. Given a server, the client
    /// stays with that one.
    pub fn submit(&mut self, command: &str, server: Option<String>) -> Result<(), JsValue> {
        let result = match server.as_deref().and_then(server_named) {
            Some(server) => self.player.submit_here(command, server),
            None => self.player.submit(command),
        };
        result.map_err(|error| self.throw(error))
    }

    /// Hands a value to a proposer of Basic Paxos.
    pub fn propose(&mut self, server: &str, value: &str) -> Result<(), JsValue> {
        self.act(&format!("propose {server} {}", InQuotes(value)))
    }

    /// Hands a value to a proposer of Basic Paxos, and chooses its round. The script's parser judges
    /// the round as it was typed.
    #[wasm_bindgen(js_name = proposeInRound)]
    pub fn propose_in_round(
        &mut self,
        server: &str,
        value: &str,
        round: &str,
    ) -> Result<(), JsValue> {
        self.act(&format!("propose {server} {} round {round}", InQuotes(value)))
    }

    /// Whether the server has not crashed. Nothing if there is no such server.
    #[wasm_bindgen(js_name = isUp)]
    pub fn is_up(&self, server: &str) -> Option<bool> {
        Some(self.inspected().find_server(server_named(server)?)?.is_up())
    }

    /// Kills a server that is up, and revives one that is down.
    #[wasm_bindgen(js_name = toggleServer)]
    pub fn toggle_server(&mut self, server: &str) -> Result<(), JsValue> {
        match self.is_up(server) {
            Some(true) => self.act(&format!("crash {server}")),
            Some(false) => self.act(&format!("restart {server}")),
            None => Ok(()),
        }
    }

    /// Heals all links. If none is cut, it adds no line, and so does not leave a lesson.
    pub fn heal(&mut self) -> Result<(), JsValue> {
        let is_whole = self.sim()?.worlds().all(|(_, it)| it.frame().links.cuts.is_empty());
        if is_whole { Ok(()) } else { self.act("heal") }
    }

    /// Whether the link between two servers is cut either way.
    #[wasm_bindgen(js_name = isCut)]
    pub fn is_cut(&self, from: &str, to: &str) -> bool {
        let ends = server_named(from).zip(server_named(to));
        ends.is_some_and(|(a, b)| !self.inspected().linked_with(a.into()).contains(b))
    }

    /// Heals the link between two servers if it is cut either way, and else cuts it both ways.
    #[wasm_bindgen(js_name = toggleLink)]
    pub fn toggle_link(&mut self, from: &str, to: &str) -> Result<(), JsValue> {
        let Some((a, b)) = server_named(from).zip(server_named(to)) else { return Ok(()) };
        let verb = if self.is_cut(from, to) { "heal" } else { "cut" };
        self.act(&format!("{verb} {a} <-> {b}"))
    }

    /// Switches a rule on or off. Side by side, it does so on the side being inspected.
    #[wasm_bindgen(js_name = switchRule)]
    pub fn switch_rule(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Rule")] rule: &str,
        on: bool,
    ) -> Result<(), JsValue> {
        let line = format!("{} {rule}", if on { "enable" } else { "disable" });
        match self.player.run().comparison() {
            Some(_) => self.act(&format!("{} {line}", self.player.side())),
            None => self.act(&line),
        }
    }

    /// Goes on side by side: on the left with a rule, and on the right without it.
    pub fn compare(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Rule")] rule: &str,
        left_title: &str,
        right_title: &str,
    ) -> Result<(), JsValue> {
        let titles = format!("{} {}", InQuotes(left_title), InQuotes(right_title));
        self.act(&format!("sides {titles}\nleft enable {rule}\nright disable {rule}"))
    }
}

/// The script lines that make a client start or stop renewing these leases.
#[wasm_bindgen(js_name = keepAliveLines)]
pub fn keep_alive_lines(client: &str, leases: Vec<String>, renews: bool) -> String {
    let how = if renews { "every 150ms" } else { "off" };
    leases.iter().map(|lease| format!("keep-alive {client} {} {how}\n", InQuotes(lease))).collect()
}
