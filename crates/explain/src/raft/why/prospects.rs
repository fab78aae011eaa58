//! Who could win an election now. The run finds out by holding one on a fork.

use crate::Reason;
use crate::raft::caption;
use crate::raft::quorums::would_stand;
use crate::why::Inquiry;
use raft_core::{Event, ServerId, ServerSet, VoteRefusal};
use raftlab_run::{Frame, Server, TrialElection};
use raftlab_script::{Micros, Range};
use raftlab_words::{Phrase, phrase};

/// The prospects of one server, or with `None` of each that could stand now or after a restart.
pub(crate) fn try_elections(inquiry: &Inquiry, only: Option<ServerId>) -> Vec<Prospect> {
    let frame = inquiry.frame;
    // A chosen successor's election goes by other rules than the one tried here.
    if frame.leader().is_some_and(Server::is_handing_over) {
        return Vec::new();
    }
    let could_return =
        |server: &Server| !server.is_up() && server.configuration.voters().contains(server.id);
    let candidates = frame.servers_where(|server| {
        (would_stand(server) || could_return(server)) && only.is_none_or(|id| id == server.id)
    });
    let what_if = inquiry.what_if.filter(|_| !candidates.is_empty());
    let trials = what_if.and_then(|it| it.trial_elections(inquiry.side, candidates));
    trials.iter().flatten().map(|trial| Prospect::of(frame, trial)).collect()
}

/// Tells the prospects that [`try_elections`] has found for `only`.
pub(crate) fn who_could_win(
    frame: &Frame,
    prospects: Vec<Prospect>,
    only: Option<ServerId>,
) -> Option<Reason> {
    if prospects.is_empty() {
        return None;
    }
    let question = only.map_or(phrase!("ask-whoWins"), |id| phrase!("ask-couldWin", server = id));
    let mut reason = Reason::new(question, None);
    for prospect in prospects {
        let server = prospect.candidate;
        reason.unseen.push(match frame.server(server).is_up() {
            true => prospect.sentence,
            false => phrase!("because-ifBack", server = server).with("text", prospect.sentence),
        });
        if only.is_some() {
            reason.unseen.extend(prospect.refusals);
            reason.light(prospect.voters);
        } else if prospect.can_win {
            reason.light(server.into());
        }
    }
    if frame.links.loss > 0 {
        reason.unseen.push(phrase!("because-ifNoneLost"));
    }
    Some(reason)
}

/// What a trial election says about its candidate.
pub(crate) struct Prospect {
    pub candidate: ServerId,
    pub can_win: bool,
    pub voters: ServerSet,
    sentence: Phrase,
    refusals: Vec<Phrase>,
}

impl Prospect {
    fn of(frame: &Frame, trial: &TrialElection) -> Self {
        let candidate = frame.server(trial.candidate);
        let first = Tally::of(frame, candidate.id, &trial.first_try);
        let second =
            trial.second_try.as_ref().map(|decisions| Tally::of(frame, candidate.id, decisions));
        let second = second.filter(|tally| tally.won);
        let Tally { won, voters, .. } = *second.as_ref().unwrap_or(&first);
        let timing = if won { timing(frame, candidate, voters) } else { Timing::InTime };
        let key = match timing {
            Timing::TooSlow => "because-tooSlow",
            Timing::Doubtful => "because-mightWin",
            Timing::InTime if second.is_some() => "because-wouldWinNext",
            Timing::InTime if won => "because-wouldWin",
            Timing::InTime if first.too_soon && frame.leader().is_none() => "because-tooSoon",
            Timing::InTime if candidate.configuration.is_quorum(voters) => "because-unheard",
            Timing::InTime if candidate.configuration.is_joint() => "because-wouldLoseJoint",
            Timing::InTime => "because-wouldLose",
        };
        // If the sentence gives the second try's votes and does not mention the first try, the
        // first try's refusals would seem to contradict it.
        let hides_first_try = second.is_some() && timing != Timing::InTime;
        Self {
            candidate: candidate.id,
            sentence: phrase!(key, server = candidate.id, voters = voters),
            can_win: won && timing != Timing::TooSlow,
            voters,
            refusals: if hides_first_try { Vec::new() } else { first.refusals },
        }
    }
}

/// How one try went.
#[derive(Default)]
struct Tally {
    won: bool,
    voters: ServerSet,
    refusals: Vec<Phrase>,
    /// Somebody refused only because it had just heard from a leader.
    too_soon: bool,
}

impl Tally {
    fn of(frame: &Frame, candidate: ServerId, decisions: &[(ServerId, Event)]) -> Self {
        let mut tally = Self { voters: candidate.into(), ..Self::default() };
        for &(server, event) in decisions {
            match event {
                Event::VoteGranted { .. } | Event::PreVoteGranted { .. } => {
                    tally.voters.insert(server);
                }
                Event::VoteRefused { reason, .. } | Event::PreVoteRefused { reason, .. } => {
                    tally.too_soon |= matches!(reason, VoteRefusal::LeaderAlive { .. });
                    let refusal = caption(frame, frame.server(server), event);
                    tally.refusals.extend(refusal.map(|caption| caption.words));
                }
                Event::Elected { .. } => tally.won = true,
                _ => {}
            }
        }
        tally
    }
}

/// Whether enough votes would arrive before the candidate's timer runs out again.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Timing {
    InTime,
    Doubtful,
    TooSlow,
}

/// A trial delivers messages at once, so this checks its outcome against the real latencies.
fn timing(frame: &Frame, candidate: &Server, voters: ServerSet) -> Timing {
    let on_its_clock =
        |time: Micros| time * u64::from(candidate.clock_rate) / u64::from(Server::TRUE_RATE);
    let wins_within = |timeout: Micros, trip_time: fn(Range) -> Micros| {
        let is_prompt = |voter: &ServerId| {
            let trip = frame.links.round_trip(candidate.id, *voter);
            *voter == candidate.id
                || trip.is_none_or(|trip| on_its_clock(trip_time(trip)) < timeout)
        };
        candidate.configuration.is_quorum(voters.iter().filter(is_prompt).collect())
    };
    let timeout = frame.settings.election_timeout;
    // With a safety rule off it may have won without a majority, and then this test does not apply.
    if !candidate.configuration.is_quorum(voters) || wins_within(timeout.min, |trip| trip.max) {
        Timing::InTime
    } else if wins_within(timeout.max, |trip| trip.min) {
        Timing::Doubtful
    } else {
        Timing::TooSlow
    }
}
