### Everything that Raftlab says, apart from the lessons. See docs/languages.md.

## Errors of the JavaScript API

api-advance = advance() takes a number of milliseconds, 0 or more, not { $value }.
api-seek = seek() takes a whole position from 0 to { $last }, not { $value }.

## The Why? tab: its questions and its controls

ask-back = ← Back to the question
ask-beyond = More than { $node } knows:
ask-broken = Why is { $property } broken?
ask-changedEarly = Why did { $server } change the members so early?
ask-chosen = Why is { $what } chosen?
ask-cluster = Cluster
ask-committed = Why is entry { $index } committed at { $server }?
ask-couldWin = Could { $server } win an election now?
ask-deniedAppend = Why was { $server }’s AppendEntries refused?
ask-deniedVote = Why was { $server } refused a vote?
ask-down = Why does { $server } do nothing?
ask-forgotAccepted = Why did { $server } forget what it accepted?
ask-gaveUpChange = Why did { $server } give up the change of members?
ask-hint = Click an entry or a message in the picture to ask about it.
ask-holdsBack = Why does { $server } wait before it sends more?
ask-impossible = Why can the starting state not arise?
ask-leads = Why does { $server } lead?
ask-lease = May { $server } answer a read at once?
ask-lostDisk = Why is { $server }’s lost disk a danger?
ask-majority = Whose majority counts now?
ask-message = Why was this message sent?
ask-noLeader = Why is there no leader?
ask-noWorkingLeader = Why is there no working leader?
ask-noneChosen = Why is nothing chosen?
ask-notAppended = Why did { $server } not append the command?
ask-notWaiting = Why is { $client } not waiting?
ask-nothing = There is nothing to explain here now.
ask-offered = Why did { $server } propose that value?
ask-onlooker = No one server knows this:
ask-outbid = Why was { $server } refused?
ask-possible = Can the starting state arise?
ask-promised = Why did { $server } promise?
ask-refusedAppend = Why did { $server } refuse an AppendEntries?
ask-refusedProposal = Why did { $server } refuse?
ask-refusedVote = Why did { $server } refuse a vote?
ask-sent = It is sent
ask-slotOpen = Why is nothing chosen in slot { $slot }?
ask-stands = Why does { $server } stand for election?
ask-steppedDown = Why did { $server } step down?
ask-then = Back then: { $text }
ask-thenInTerm = Back then, in term { $term }: { $text }
ask-tookLowest = Why did { $server } pass over a higher proposal?
ask-uncommitted = Why is entry { $index } not committed at { $server }?
ask-waiting = Why does { $client } still wait?
ask-waitsAt = Why has { $server } not applied slot { $slot }?
ask-whoWins = Who could win an election now?

## The Why? tab: its answers

because-answerTravels = A reply is on its way from { $from } to { $to }.
because-anyMayLead = Any server may lead, however little it knows, once its timer runs out and a majority promises.
because-askingAround = { $server } asks who would vote for it, and has { $has } of the { $needed } votes that it needs.
because-awaitsReply = { $server } awaits a reply from { $servers }. With stop-and-wait, new entries go only after that reply, or with the next heartbeat.
because-away = { $server } is out of touch with { $servers }.
because-behind = { $server } is still at slot { $slot }: it has not learned that a value is chosen there.
because-canvassing = { $server } stands in term { $term }, and has { $has } of the { $needed } votes that it needs.
because-changeWaits = { $server } is to change the members to { $requested }, but any newcomers first catch up, without a vote. Until then only a majority of { $members } counts.
because-chosen = { $servers } accepted { $number }. Any later majority includes one of them, and so hears of its value.
because-chosenUnasked = { $servers } accepted { $number }, and are a majority.
because-committedElsewhere = It is committed: { $server } has done so. The news travels with a leader’s AppendEntries.
because-committedOnce = { $server } once committed it, so it is safe. But all who knew that have crashed since. It shows again once a leader commits an entry of its own term.
because-committedOther = { $server } has committed another entry { $index }, from term { $term }.
because-committedUnsafely = { $server } once committed it. But with a safety rule broken, it can still be lost.
because-compactedElsewhere = { $server } has committed an entry { $index }, and no longer has it in its log.
because-diskLooksNew = To { $server }, an empty disk looks like a first start. It cannot tell what it has forgotten.
because-diskLost = Majorities have counted on { $server }’s votes and entries. Without them it can vote twice in a term, or elect a leader that lacks a committed entry. The safe way back is to remove it, and add the machine as a new member.
because-diskLostPaxos = Majorities have counted on { $server }’s promises and on what it accepted. Without them it can help a second value to be chosen.
because-doomedByCrash = It will be lost, unless { $server } restarts first.
because-doomedByCut = It will be lost, unless the network heals first: its link is cut.
because-forgot = { $server } is down, and its commitIndex is not on its disk.
because-holders = Proposal { $number } is held by { $servers }.
because-ifBack = { $server } is down, but may return. { $text }
because-ifNoneLost = That holds only if the network loses none of these messages.
because-joint = { $server } goes by the joint configuration, entry { $index }. A commit or an election needs a majority of the old members, { $old }, and one of the new, { $members }.
because-leaderLacks = The leader { $server } does not have this entry, so it will not commit it. An entry of its own at that index would replace it.
because-learned = { $server } has it on disk as chosen.
because-lease = Yes, for another { NUMBER($time) } ms by { $server }’s clock. A majority has answered a recent round, and should elect nobody else for the least election timeout.
because-leaseOutlived = { $other } already leads a later term, so what { $server } answers may be stale.
because-leaseUnhonoured = Stickiness is off, so the followers would vote for a candidate even now.
because-logged = The command is { $server }’s entry { $index }, which is not committed.
because-mightWin = { $server } would get the votes of { $voters }, but its timer might run out before they arrive.
because-needsMajority = One proposal must be accepted by { $needed } servers, and none has been.
because-newMembers = { $server } goes by the new configuration, entry { $index }, even before it is committed: only a majority of { $members } counts.
because-nextTimer = The next timer to run out is { $server }’s, in { NUMBER($time) } ms.
because-noAnswer = { $client } sent “{ $command }” to { $server }, and has heard nothing. In { NUMBER($time) } ms it tries the next server.
because-noAnswerComing = No answer is coming: the request or its answer was lost, or the server that took it no longer leads.
because-noLease = No, { $server } must first ask a majority. A lease needs a committed entry of its term, a recent round that a majority has answered, and no transfer in this term.
because-nobodyCounts = It is on { $holders }, but there is no leader to count the copies.
because-noneReaches = An election needs { $needed } votes, and no server can reach more than { $has }, its own included.
because-noneReachesJoint = An election needs a majority of the old members and of the new, and no server can reach both.
because-notLearned = { $server } has neither counted a majority here nor been told of one. To have accepted a value proves nothing.
because-notTold = { $server } commits only what a leader tells it to, and its commitIndex is { $index }.
because-olderTerm = { $server } knows that { $holders } have entry { $index }, a majority. But it is from term { $term }, and { $server } can commit it only along with an entry of its own term, { $current }.
because-outdated = Term { $term } has begun, and { $server } is still in an earlier one.
because-promiseRaised = Its promise has since risen to { $number }: to accept a proposal, or a leader’s heartbeat, is to promise too.
because-proposing = { $server } is trying { $number }, with { $count }. In { NUMBER($time) } ms it starts again.
because-proposingOnce = { $server } is trying { $number }, with { $count }.
because-readTooEarly = { $server } holds the read until an entry of its own term has committed.
because-readUnconfirmed = { $server } holds the read until a majority confirms that it still leads. It has { $has } of the { $needed } that it needs.
because-requestTravels = The request is on its way from { $from } to { $to }.
because-sendsNext = { $follower } has answered and still lacks entries, so { $server } sends the next.
because-stays = { $client } sent “{ $command }” to { $server }, and stays with it. It will not retry.
because-slowClock = { $server }’s clock runs at { NUMBER($rate) }×, so its lease lasts longer than the followers wait.
because-superseded = It never will be: { $server } has committed another entry { $index }, from term { $term }.
because-threat = Entry { $index } can still be lost: { $server } could win an election without it, with the votes of { $voters }.
because-threatFromDown = Entry { $index } can still be lost: { $server } is down, but could return and win without it, with the votes of { $voters }.
because-told = { $server } knows that the log is committed up to entry { $index }.
because-toldNoLeader = { $server } could name no leader. In { NUMBER($time) } ms { $client } tries the next server.
because-tooFew = { $server } knows that entry { $index } is on { $holders }: { $has } of the { $needed } servers that it needs.
because-tooFewRunning = An election needs { $needed } votes, and the members that are running have only { $has }.
because-tooSlow = { $server } would get the votes of { $voters }, but its timer would run out before they arrive.
because-tooSoon = { $server } would be refused for now: others have only just heard from a leader.
because-unheard = { $server } would get the votes of { $voters }, but too few of them can reach it.
because-unreported = It is also on { $servers }, but no answer has told { $server } so.
because-waitsForSlot = { $server } has the command, and answers once it has applied it. It does not know slot { $slot } to be chosen.
because-wonLongAgo = { $server } won term { $term }, and is still in that term.
because-wouldLose = { $server } would lose, with only { $voters } for it.
because-wouldLoseJoint = { $server } would lose: { $voters } is not a majority of both the old members and the new.
because-wouldWin = { $server } would win, with the votes of { $voters }.
because-wouldWinNext = { $server } would win at its second try, with the votes of { $voters }.

## Shown in place of the page when WebAssembly cannot start

bootBlocked = Raftlab could not start WebAssembly. If this page has a Content Security Policy, its script-src must allow 'wasm-unsafe-eval'.
bootNoWasm = Raftlab needs WebAssembly, which this browser lacks or has switched off. Try a current Chrome, Edge, Firefox or Safari.

## How a safety property was broken

broken-answer = Linearizability is broken: no order of the commands explains why { $client }’s “{ $command }” was answered “{ $answer }”.
broken-appliedOther = State Machine Safety is broken: at index { $index }, { $server } applied another entry than { $other } did.
broken-byFirstAcceptors = { $text } The starting state is to blame: no run of Paxos leaves the acceptors like that.
broken-byLease = { $text } { $other } was elected while { $server }’s lease still ran: a follower’s wait was cut short, or a clock was off.
broken-byLeaseAlone = { $text } { $other } was elected while { $server }’s lease still ran: without stickiness, followers vote at any time.
broken-byLostDisk = { $text } The protocol relies on every disk, and that of { $servers } was wiped.
broken-bySlowClock = { $text } { $server }’s clock runs at { NUMBER($rate) }×, so its lease outlasted { $other }’s election.
broken-leaderLacks = Leader Completeness is broken: { $other } committed entry { $index }, from term { $term }, and the later leader { $server } lacks it.
broken-leaderTruncated = Leader Append-Only is broken: the leader { $server } has removed its entry { $index }.
broken-logsDiffer = Log Matching is broken: { $server } and { $other } both have an entry { $index } from term { $term }, yet their logs differ up to there.
broken-twoChosen = Agreement is broken: { $first } was chosen under { $number }, and { $second } under { $other }.
broken-twoLeaders = Election Safety is broken: { $other } and { $server } have both won term { $term }.

## The names on the keys of a keyboard

cap-down = PageDown
cap-shift = Shift
cap-space = Space
cap-up = PageUp

## Captions under the stage, for what has just happened

caption-caughtUp = { $server }’s log agrees with { $leader }’s so far, so it catches up and stores { $entries }.
caption-change-cancelled = { $server } gives up the change of members.
caption-change-catchUp = { $server } begins to change the members to { $members }. First { $newcomers } must catch up, with no vote.
caption-change-joint = { $server } appends the joint configuration as entry { $index }. From now on it needs a majority of the old members and of the new.
caption-change-new = { $server } appends the new configuration as entry { $index }. From now on only { $members } count.
caption-change-stalled = { $server } gives up the change of members: { $newcomer } has made no progress for an election timeout.
caption-change-starts = { $server } begins to change the members to { $members }.
caption-change-tooSlow = { $server } gives up the change of members: even { $newcomer }’s last round of catching up took an election timeout.
caption-client-answered = { $client } has its answer to “{ $command }”: { $answer }.
caption-client-calls = { $client } sends “{ $command }” to { $server }, and waits for the answer.
caption-client-lost = { $client } is told that “{ $command }” is lost. It was never committed, and a later leader’s entry took its place.
caption-client-movesOn = { $server } could name no leader, and { $client } has waited its time. It retries the same request at { $next }.
caption-client-noLeader = { $by } can name no leader to try. { $client } waits for its timeout, then tries the next server.
caption-client-polls = { $client } asks again for news of { $key }, so that it notices if the leader changes.
caption-client-queued = { $client } sends one command at a time. This one waits behind { $ahead } more.
caption-client-redirected = { $by } has told { $client } that { $server } leads, so it tries there.
caption-client-refused = Only a leader takes commands. { $client } tries no other server, so “{ $command }” ends here.
caption-client-renews = { $client } will renew lease { $lease } every { NUMBER($time) }.
caption-client-saw = { $client }’s watch reports that { $key } is now { $value }.
caption-client-sawGone = { $client }’s watch reports that { $key } is gone.
caption-client-stopsRenewing = { $client } stops renewing lease { $lease }.
caption-client-timedOut = { $client } has had no answer from { $server } in time. It retries the same request at { $next }.
caption-client-unknown = { $client } gets no answer, and gives up. It cannot know whether “{ $command }” takes effect.
caption-clock = { $server }’s clock now runs at { NUMBER($rate) }× the true speed.
caption-committed = { $server } has counted entry { $index } on { $replicas } of { $size } servers, a majority. It commits it and applies “{ $command }”: { $answer }.
caption-committedAlone = { $server } is a majority by itself, so it commits entry { $index } at once and applies “{ $command }”: { $answer }.
caption-committedJoint = Entry { $index } is on a majority of the old members and of the new, so { $server } commits it.
caption-committedMany = { $server } has counted entry { $index } on { $replicas } of { $size } servers, a majority. That commits { $entries }, and it applies them.
caption-committedPlain = { $server } has counted entry { $index } on { $replicas } of { $size } servers, a majority, so it commits it.
caption-compacted = { $server } saves its store in a snapshot, which takes the place of { $entries }.
caption-copied = { $from }’s { $kind } will reach { $to } twice.
caption-copiedMany = { $count } messages will arrive twice.
caption-crash = { $server } is down. Its term, vote and log are safe on disk. Click it again to revive it.
caption-crash-forgetful = { $server } is down. Click it again to revive it.
caption-crash-leader = The leader { $server } is down. With no heartbeats, the timers run out.
caption-cut = The link { $links } is cut. Messages on it are lost, and nobody is told.
caption-delivered = { $to } receives { $from }’s { $kind }, which tells it nothing new.
caption-deposed = { $server } hears of term { $term } from { $source }. Its own term is over, so it stops leading and follows.
caption-dropped = { $from }’s { $kind } to { $to } is dropped. Nobody is told.
caption-droppedMany = { $count } messages are dropped. Nobody is told.
caption-duplicate = { $server } has this command already, as entry { $index }. It does not append it again, and answers once that entry is applied.
caption-duplicate-applied = { $server } has applied this command already, as entry { $index }, so it does not append it again.
caption-elected = { $server } has { $votes } votes of { $size }, a majority, and is the leader of term { $term }.
caption-electedAlone = { $server } is alone, so its own vote is a majority. It leads term { $term }.
caption-electedJoint = { $server } has a majority of the old members and of the new, and is the leader of term { $term }.
caption-election = { $server }’s timer ran out, so it stands for election in term { $term } and asks for votes.
caption-expiry = Lease { $lease } has run out by { $server }’s clock. It appends the expiry as entry { $index }, so that all end it at the same point.
caption-follows = { $server } hears from { $leader }, the leader of term { $term }, and restarts its timer.
caption-handingOver = { $server } is handing its leadership over, and takes no requests meanwhile.
caption-heal = The link { $links } works again.
caption-healAll = The network is whole again.
caption-heard = { $server } hears { $leader }’s heartbeat, and restarts its timer.
caption-heartbeat = { $server } sends a heartbeat to every follower, so that none of them starts an election.
caption-held = { $from }’s { $kind } waits at { $to }, which is paused.
caption-lateReply = { $server } ignores { $from }’s answer: it no longer leads.
caption-learned = { $server } learns from { $leader } that the log is committed up to entry { $index }, and applies it.
caption-loses-accepted = { $server } crashes and forgets what it accepted, because the rule { $rule } is off.
caption-loses-log = { $server } crashes and loses its log, because the rule { $rule } is off.
caption-loses-promise = { $server } crashes and forgets its promise, because the rule { $rule } is off.
caption-loses-vote = { $server } crashes and forgets its vote, because the rule { $rule } is off.
caption-lost-cut = { $from }’s { $kind } to { $to } is lost: the link is cut.
caption-lost-down = { $from }’s { $kind } is lost: { $to } is down.
caption-lostElection = { $server } hears from { $winner }, which has won this term, and follows it.
caption-matched = { $server } now knows that { $follower } has its log up to entry { $index }.
caption-noOp = { $server } appends a no-op as entry { $index }. Once that commits, so does all before it.
caption-noQuorum = For an election timeout { $server } has heard from only { $heard } of the { $needed } servers that it needs, itself included, so it steps down.
caption-noQuorumJoint = For an election timeout { $server } has not heard from a majority of both the old members and the new, so it steps down.
caption-nothingToCompact = { $server } has applied nothing that is not in its snapshot, so there is nothing to compact.
caption-outdated = { $server } hears of term { $term } from { $source }, and gives up its older election.
caption-partition = The network is split. Only a side with at least { $needed } servers can elect a leader or commit.
caption-partition-joint = The network is split. To commit, the leader needs a majority of the old members and of the new on its side.
caption-partition-members = The network is split. Only a side with at least { $needed } of { $members } can elect a leader or commit.
caption-pause = { $server } is frozen. It forgets nothing, but to the others it looks dead.
caption-preVote-counted = { $voter } would vote for { $server }. That makes { $votes } of the { $needed } that it needs.
caption-preVote-granted = { $server } tells { $candidate } that it would vote for it. That changes nothing at { $server }.
caption-preVote-refused = { $server } would not vote for { $candidate }: { $why }.
caption-preVote-starts = { $server }’s timer ran out. Before it raises its term, it asks who would vote for it in term { $term }.
caption-preVote-won = A majority would vote for { $server }, so now it raises its term to { $term } and asks for real votes.
caption-proposed = { $server } appends “{ $command }” as entry { $index } and sends it out. It is not committed yet.
caption-proposedHeld = { $server } appends “{ $command }” as entry { $index }, but sends nothing yet: its last requests are still unanswered.
caption-read-confirmed = { $heard } of { $size } servers have confirmed { $server } since the read came, so it answers from its store.
caption-read-lease = { $server } answers the read at once, and asks nobody: by its own clock, its lease has { NUMBER($time) } ms left.
caption-read-noOp = { $server } holds the read back. It knows what is committed only once an entry of its own term is, so it appends a no-op.
caption-read-starts = { $server } holds the read back. It may have been deposed, so it first asks whether a majority still follows it.
caption-redirects = { $server } is not the leader. It tells { $client } to try { $leader }.
caption-refused-back = { $leader } will try further back.
caption-refused-conflict = { $server } refuses: its entry { $index } is from term { $mine }, the leader’s from term { $theirs }. { $next }
caption-refused-missing = { $server } refuses: it has no entry { $index }. { $next }
caption-refused-oneBack = { $leader } will try one entry earlier.
caption-refused-stale = { $server } refuses { $leader }: the message is from term { $theirs }, and it is in term { $mine } already.
caption-removed = The configuration without { $server } is committed. Its work is done, and it steps down.
caption-repeated = Entry { $index } repeats a command that { $server } has applied. Its session has the answer, so it is not applied again.
caption-restart = { $server } restarts as a follower, with its term, vote and log. It must learn again what is committed.
caption-restart-forgetful = { $server } restarts with only what its disk has kept. With a rule switched off, that may not be all that it needs.
caption-restart-wiped = { $server } restarts with an empty disk. The others still count it, though it remembers nothing that it told them.
caption-resume = { $server } wakes up, and meets the messages and timers that it slept through.
caption-retry = { $server }’s timer ran out before it had a majority, so it tries again in term { $term }.
caption-rewind = Back to an earlier moment.
caption-snapshot-installed = { $server } replaces its log and its store with { $leader }’s snapshot, which reaches entry { $index }.
caption-snapshot-kept = { $server } takes { $leader }’s snapshot up to entry { $index }, and keeps the entries that follow it.
caption-snapshot-sent = { $follower } needs entries that { $server } has compacted, so { $server } sends its snapshot.
caption-snapshot-unneeded = { $server } has committed entry { $index } already, so it only acknowledges the snapshot.
caption-split = A split vote: no candidate has the { $needed } votes to win term { $term }. The next timer to run out starts a new term.
caption-splitJoint = A split vote: no candidate in term { $term } has a majority of both the old members and the new. The next timer to run out starts a new term.
caption-staleReply = { $server } ignores { $from }’s answer: it belongs to an earlier term.
caption-start = A new cluster starts.
caption-staysOut = { $server }’s timer ran out, but it is not a voting member, so it does not stand.
caption-stepBack = { $server } steps { $follower }’s nextIndex back to { $index }, and sends again from there.
caption-stored = { $server } stores { $entries } and tells { $leader }.
caption-timer = { $server }’s election timer is set to { NUMBER($time) }.
caption-transfer-abandoned = { $target } has not taken over within an election timeout. { $server } gives up, and takes commands again.
caption-transfer-level = { $target } has { $server }’s whole log, so { $server } tells it to start an election at once.
caption-transfer-stands = The leader has asked { $server } to take over, so it stands in term { $term } without waiting for its timer.
caption-transfer-starts = { $server } stops taking commands, and brings { $target }’s log level with its own to hand over to it.
caption-truncated = { $server }’s entry { $index } is from term { $mine }, the leader’s from term { $theirs }. It strikes out its { $entries } and takes the leader’s.
caption-turnsAway = { $server } cannot take { $client }’s request, and knows of no leader that can.
caption-unguarded = The rule { $rule } would have stopped this at { $server }, but it is switched off.
caption-unguarded-change = { $server } appends new members as entry { $index } before it has committed in its own term, because the rule { $rule } is off.
caption-unguarded-check = { $server } accepts the message although the entry before differs from the leader’s, because the rule { $rule } is off.
caption-unguarded-commit = { $server } commits an older term’s entry just by counting its copies, because the rule { $rule } is off.
caption-unguarded-read = { $server } answers the read without asking whether it still leads, because the rule { $rule } is off.
caption-unguarded-repeat = { $server } applies the same command again, because the rule { $rule } is off.
caption-unguarded-restriction = { $server } backs a candidate whose log is behind its own, because the rule { $rule } is off.
caption-unguarded-stale = { $server } obeys a leader of an older term, because the rule { $rule } is off.
caption-unguarded-vote = { $server } does not hold to the vote that it has given in this term, because the rule { $rule } is off.
caption-vote = { $server } gives { $candidate } its one vote of term { $term }, and restarts its timer.
caption-voteCounted = With { $voter }’s vote, { $server } has { $votes } of the { $needed } that it needs.
caption-voteDenied = { $server } learns that it does not have { $voter }’s vote.
caption-voteLate = { $voter }’s vote reaches { $server } after the election is decided.
caption-voteRefused = { $server } refuses to vote for { $candidate }: { $why }.
caption-voteRepeated = { $voter }’s vote reaches { $server } again, but counts only once.
caption-wipe = { $server } is down and has lost its disk: its term, its vote and its log are gone.
caption-withheld = { $server } has counted entry { $index } on { $replicas } of { $size } servers, but it is from term { $term }. It commits only with an entry of { $server }’s own term.
caption-yields = { $server } hears of term { $term } from { $source }. It becomes a follower, and gives { $source } its vote.

## The chapters in the menu of lessons

chapter-basics = Why replicate?
chapter-challenges = Challenges
chapter-clients = Clients
chapter-elections = Elections
chapter-log = The log
chapter-paxos = Paxos
chapter-production = In production
chapter-timing = Time and bad networks

## The Clients panel

clients-answer = → { $answer }
clients-linearizable = ✓ Linearizable: one order explains every answer.
clients-none = No client has sent anything. Submit a command.
clients-notLinearizable = ✕ Not linearizable: no order explains the red answer.
clients-open = waiting…
clients-order = From call to answer, in order but not to scale →
clients-unknown = ? Unknown: the checker ran out of its budget.

## The counters of messages, entries and latency

counts-entries = entries sent
counts-latency = commit latency
counts-messages = messages

## The menu of lessons, and the end of a lesson

course-another = Another question
course-continue = Go on with “{ $title }”
course-finished = finished
course-firstHour = first hour
course-gone = No server has entry { $index } of term { $term } any more, so the goal is out of reach. Start again.
course-invite = start here
course-lessons = Lessons
course-next = Next lesson
course-sandbox = Sandbox
course-solved = Solved: the goal holds.
course-solvedAnd = Solved. { $text }
course-solvedUnsafely = The goal holds, but a safety property broke on the way. Can it be done safely?
course-solvedWithout = The goal holds, but you switched off the rule { $rule } on the way. Can it be done with that rule on?
course-start = Start with “{ $title }”

## Buttons of dialogs

dialog-cancel = Cancel
dialog-close = Close

## Buttons that act on a server, a client or a message

do-cutLink = Cut the link to { $server }
do-deliver = Deliver now
do-drop = Drop
do-duplicate = Duplicate
do-heartbeat = Send heartbeat
do-isolate = Isolate
do-join = Move to { $server }’s side
do-keepAlive = Keep the leases alive
do-kill = Kill
do-mendLink = Mend the link to { $server }
do-pause = Freeze
do-proposeHere = Propose here
do-reconnect = Reconnect
do-resume = Wake
do-revive = Revive
do-slowClock = Slow its clock
do-snapshot = Snapshot
do-stopRenewing = Stop renewing
do-submitHere = Submit here
do-timeout = Time out
do-transfer = Make it leader
do-trueClock = Set its clock right
do-wipe = Wipe disk
editor-acceptorsHint = Pick a proposal, then click where it is promised or accepted. A second click takes that back.

## The script editor

editor-addCaption = Add a caption here
editor-caption = Say what happens next.
editor-cells = Set up logs
editor-cellsHint = Pick a term, then click cells. A second click clears.
editor-completions = Completions
editor-drafts = Drafts
editor-leaderHint = Click a server’s name to make it the leader.
editor-new = New script
editor-noStates = Multi-Paxos always starts with empty logs.
editor-proposer = Proposer
editor-redo = Redo
editor-script = Script
editor-selectionDeleted = Selection deleted
editor-setAside = The text with the error is set aside. Undo brings it back.
editor-title = Script editor
editor-undo = Undo
editor-unsaved = This browser will not keep the draft. Save the script from the Share menu.

## Log entries, as a part of other sentences

entries-many = entries { $first }–{ $last }
entries-one = entry { $index }

## Errors in a script

error-alreadyLeader = { $server } is the leader already.
error-at = Line { $line }, column { $column }: { $cause }
error-bothSides = This line is always for both sides.
error-bounds = This must be from { $min } to { $max }.
error-changeUnderWay = Another change of members is under way. One must finish before the next begins.
error-clientLink = Clients have no links to each other.
error-clientName = Clients are named C1 to C{ $max }.
error-codePage = This is not UTF-8, and looks like another code page than Windows-1252, so its letters could be misread. Save the file as UTF-8.
error-comma = “{ $whole },{ $fraction }” could mean { $whole }{ $fraction } or { $whole }.{ $fraction }. Write one of those.
error-control = Keys, values and names cannot hold line breaks or control characters.
error-down = { $server } is down.
error-encoding = This is not UTF-8, UTF-16 or Windows-1252 text, or it is damaged here. Save the file as UTF-8.
error-expect = “{ $condition }” does not hold.
error-format = This script is in format { $version }, and this version of Raftlab reads up to format { $newest }. Open it in a newer Raftlab.
error-found = Expected { $what }, but found “{ $found }”.
error-instead = { $cause } Found “{ $fact }”.
error-leaderTimer = { $server } is a leader, and a leader has no election timer.
error-limit-carried = The messages in flight can carry at most { NUMBER($max) } entries.
error-limit-events = This run would be too long. The most is { NUMBER($max) } events, and large messages, marks and scenes count as many.
error-limit-held = At most { NUMBER($max) } messages can wait at paused servers.
error-limit-leases = A store can know at most { NUMBER($max) } leases and keys that are tied, locked or watched.
error-limit-line = This line does not seem to end: it was stopped after the work of { NUMBER($max) } events.
error-limit-log = A log can reach at most index { NUMBER($max) }.
error-limit-messages = At most { NUMBER($max) } messages can be in flight.
error-limit-setup = A scene can have at most { NUMBER($max) } lines before its first action.
error-limit-time = A run can last at most { $hours } simulated hours.
error-long = A key or value can have at most { NUMBER($max) } characters.
error-longText = A title or a caption can have at most { NUMBER($max) } characters.
error-meant = { $cause } Did you mean “{ $meant }”?
error-missing = Expected { $what } here.
error-noChange = There is nothing to cancel: no newcomers are catching up.
error-noEvent = Nothing is left to happen: no timer is running and no message is in flight.
error-noLeader = There is no leader right now.
error-noMark = There is no mark called “{ $name }”.
error-noMessage = No message in flight matches “{ $selection }”.
error-noProposal = { $server } has no proposal to retry. Give it one with “propose { $server } X”.
error-noServer = There is no { $server }. The servers are { $servers }.
error-noSides = There are no two sides. A line such as “sides Before After” must come first.
error-notLeader = { $server } is not a leader.
error-notMember = { $server } is not a voting member, so it cannot lead.
error-notPaused = { $server } is not paused.
error-paused = { $server } is paused.
error-precision = This is too fine: with this unit, { $places } decimal places are the most.
error-quote = This quote is never closed.
error-reversed = This range runs backwards. Did you mean “{ $meant }”?
error-selfLink = { $server } has no link to itself.
error-serverName = Servers are named S1 to S{ $max }.
error-setupLate = A set-up line must come before the first action. “scene” starts a new cluster.
error-state-commit = { $server }’s entry { $index } cannot be committed: no majority holds it.
error-state-falls = The terms in { $server }’s log fall at entry { $index }. Along a log they can only stay or rise.
error-state-leaderLacks = { $server } cannot lead term { $term } without { $other }’s entry { $index }. A leader holds every entry of its own term, and every committed one.
error-state-matching = The logs of { $server } and { $other } break Log Matching: their entries { $index } are of the same term, yet their entries { $differs } differ.
error-state-promise = { $server } has accepted { $number }, so its promise cannot be as low as { $other }. To accept is also to promise.
error-state-rival = { $server } and { $other } cannot both lead term { $term }. Give them different terms.
error-state-snapshot = { $server }’s snapshot does not fit the other lines: by them, the committed entry { $index } is from term { $term }.
error-state-term = { $server } cannot be in term { $term }: its last entry is from term { $last }.
error-state-twoValues = { $server } and { $other } have accepted different values under { $number }, but a proposal number has only one value.
error-state-unelected = { $server } cannot lead term { $term }: it needs its own vote and a majority’s, in a term from 1.
error-state-unreached = { $server } has an entry from term { $term }, but no majority has reached that term, so it can have had no leader.
error-transferring = { $server } is handing over its leadership, and takes no requests meanwhile.
error-twoGroups = { $server } is in two groups.
error-unknown = { $cause } Whether the history is linearizable is unknown: the checker ran out of its budget.
error-until = “{ $condition }” did not come true within { $time }.
error-usedRound = { $server } has used round { $round } already. Choose a higher one, or one number could stand for two values.

## What a script should have had, as the $what of an error

expected-arrow = “->” or “<->”
expected-asked = “log” or “voted”
expected-client = a client such as C1
expected-clientFact = “waiting”, “result” or “saw”
expected-command = a command such as “set x 1”, “get x” or “add n 1”
expected-condition = a condition such as “leader” or “S1 term 2”
expected-count = “messages”, “entries” or “latency”
expected-counts = “counts”
expected-duration = a duration such as 200ms
expected-end = the end of the line (text with spaces goes in quotes)
expected-fact = a role, or a word such as “term”, “commit”, “log” or “store”
expected-filling = “empty”, “accepted” or “chosen”
expected-integer = a whole number
expected-keepAlive = “every” and a duration, or “off”
expected-key = a key
expected-lease = a lease’s name
expected-leaseClause = “lease” and a lease’s name
expected-name = a name
expected-node = a server or client such as S1 or C1
expected-number = a proposal number such as 3.1, or “none”
expected-order = “first” or “last”
expected-percentage = a percentage such as 5%
expected-property = a safety property such as “election-safety”
expected-protocol = a protocol (raft, paxos or multi-paxos)
expected-question = “leader”, “committed”, “chosen”, “whether” or a server; a question of your own goes first, in quotes
expected-range = a duration or a range such as 150..300ms
expected-rate = a rate such as 1.5x
expected-rule = a rule such as “pre-vote”
expected-server = a server such as S1
expected-sight = a panel such as “clients”, or “counts”
expected-snapshotEnd = the snapshot’s last index and its term, such as 9@3
expected-state = “term”, “voted”, “log”, “commit”, “snapshot” or “leader”, or for Paxos “promised” or “accepted”, once each
expected-statement = a keyword such as “run” or “crash”
expected-text = some text
expected-title = a title for each side
expected-unit = a unit (us, ms or s)
expected-value = a value

## Errors and warnings of `raftlab export`

export-format = Say which format to write: --format svg or --format pdf.
export-mismatch = “{ $path }” is named for another format than --format asks for.
export-noFont = A PDF needs a font, and none is installed. Install one, such as Inter or DejaVu Sans.
export-noGlyph = No installed font has “{ $characters }”, so the PDF would lack that text. Install a font that has it, such as one of the Noto family.
export-noPanel = There is no panel “{ $panel }” that a picture can show.
export-stale = “{ $path }” was there before, and is no part of this export.
export-tooLong = This script has { $steps } steps, and an export can have at most { NUMBER($max) }.

## The Rules panel

figure-accept = Accept any proposal that is not below your promise. That is a promise too.
figure-all = every server
figure-apply = Apply committed entries to the store, in order.
figure-back = On a refusal, lower nextIndex and send again.
figure-backOff = If your timer runs out first, start again.
figure-beat = Send heartbeats at once, and whenever idle.
figure-campaign = With no word from a leader, send one Prepare for all open slots.
figure-check = Take AppendEntries only if you have the entry that it builds on.
figure-command = Append a client’s command, and answer once it is applied.
figure-commit = Commit an entry of your own term once a majority has it.
figure-count = Once a majority has accepted a proposal, its value is chosen.
figure-deposed = a higher term
figure-diagram = The roles, and the ways from one to another
figure-giveUp = Give up your number on seeing a higher one.
figure-keep = Keep the promise and the accepted proposal on disk.
figure-learn = Take the leader’s commitIndex, as far as your logs match.
figure-mark = The leader’s own proposals before its first unchosen slot are chosen.
figure-persist = Keep the term, the vote and the log on disk.
figure-pick = With a majority’s promises, send Accept: for the highest proposal reported, else for your own value.
figure-prepare = Take a number above all that you have seen, and send Prepare.
figure-promise = Promise a number above all earlier promises, and report what you have accepted.
figure-recover = In each slot, propose the highest proposal that any promise reports, or else a no-op.
figure-refuse = Refuse whatever is below your promise.
figure-retries = times out again
figure-send = Send entries from nextIndex on. On an ok, raise matchIndex.
figure-showAll = All rules
figure-skip = Send only Accept for a command, and repeat it until answered.
figure-stale = Refuse any request from an older term.
figure-stand = Raise the term, vote for yourself, and ask for votes.
figure-stands = times out
figure-starts = starts
figure-store = Strike out what conflicts with the leader, and add what you lack.
figure-success = Send Success to a follower that lacks a chosen slot.
figure-term = On hearing of a higher term, take it and follow.
figure-timeout = If no leader or candidate restarts your timer, stand for election.
figure-vote = Give one vote a term, and none to a log that is behind yours.
figure-waiting = When a server follows a rule, that rule appears here.
figure-win = With the votes of a majority, lead.
figure-wins = wins
figure-yield = On hearing from this term’s leader, follow it.
figure-yields = a leader, or a higher term

## Tooltips on the stage

hint-answer = Click to give this answer.
hint-cut = Click to cut { $from } ↔ { $to }
hint-cutsOff = Cuts off { $nodes }
hint-draw = Drag a line across the ring to split the network.
hint-heal = Click to heal
hint-inspect = Click to inspect.
hint-kill = Click to kill. Right-click for more.
hint-mend = Click to mend { $from } ↔ { $to }
hint-message = Click to inspect. Right-click to drop or duplicate.
hint-nothingParted = That separates no servers. Draw a line across the ring, or a loop round some of them.
hint-revive = Click to revive. Right-click for more.
hint-visit = Click to go to this moment.
hint-why = Click to ask why it is committed, or is not.

## Breaking a rule, and the search for a failure

hunt-allOn = nothing: every rule is on
hunt-beside = Side by side
hunt-both = “{ $rule }” cannot be both enabled and disabled.
hunt-compare = Compare on and off
hunt-foreign = { $protocol } has no rule “{ $rule }”. Choose the protocol with --protocol.
hunt-hint = Switch a rule off, and this is no longer { $protocol }. Break it by hand, or let the machine search.
hunt-leftOut = Search without
hunt-nothing = None of { NUMBER($runs) } schedules failed.
hunt-rule = The rule to compare
hunt-searching = { NUMBER($runs) } schedules tried
hunt-shrinking =
    Found a failure. Shrinking it: { $lines } { $lines ->
        [one] line
       *[other] lines
    }
hunt-start = Find a failure
hunt-stop = Stop comparing
hunt-with = With { $rule }
hunt-without = Without { $rule }

## The Inspect panel

inspect-arrives = arrives in
inspect-backers = answers from
inspect-bareEntry = { $index } (term { $term })
inspect-chosen = { $index } ({ $number }, chosen): { $command }
inspect-clock = clock
inspect-entry = { $index } (term { $term }): { $command }
inspect-gone = no longer in flight
inspect-inFlight = Messages in flight
inspect-lastEntries = last entries
inspect-leases = leases
inspect-message = message
inspect-nobody = nobody
inspect-none = None right now.
inspect-nothing = nothing
inspect-oldMembers = old members
inspect-pauseToPick = Pause to pick one
inspect-proposal = { $index } ({ $number }): { $command }
inspect-propose = Propose
inspect-rate = { NUMBER($rate) }× the true speed
inspect-readLease = lease for reads
inspect-renewing = renews
inspect-result = last answer
inspect-role = role
inspect-round = Round
inspect-store = store
inspect-target = asks
inspect-timer = election timer
inspect-value = Value
inspect-votes = votes from
inspect-waiting = waits for

## Which group a tally is of, under joint consensus

joint-new = { $text } That is among the new members, { $members }, who must give a majority of their own.
joint-old = { $text } That is among the old members, { $members }, who must give a majority of their own.

## The filters and legends of the Messages and Events panels

journal-clients = Clients
journal-elections = Elections
journal-empty = Nothing to show yet.
journal-everyone = Everyone
journal-faults = Faults
journal-heartbeats = Heartbeats
journal-legend = Thick: leader. Dashed: refusal. Cross: lost. Time is not to scale.
journal-legendShort = Thick: leader. Time is not to scale.
journal-log = Log
journal-only = Whose events to show

## The list of keyboard shortcuts

keys-command = Type a command
keys-event = One event on, or back
keys-heal = Heal the network
keys-highServer = Kill or revive S11 to S15
keys-leader = Kill the leader
keys-list = This list
keys-menu = Menu of the server that Tab has reached: isolate it, cut its links
keys-next = Next step or key moment
keys-play = Play or pause
keys-present = Full screen
keys-previous = Previous step or key moment
keys-server = Kill or revive S1 to S10
keys-submit = Submit a command
keys-title = Keyboard shortcuts

## Kinds of message, as a part of other sentences

kind-answer = answer
kind-append = AppendEntries
kind-ask = vote request
kind-heartbeat = heartbeat
kind-preAsk = Pre-Vote request
kind-request = request
kind-retry = retry
kind-snapshot = snapshot
kind-timeoutNow = TimeoutNow

## The election lab

lab-all = 100%
lab-back = ← Back to the earlier run
lab-bar = { NUMBER($from) } to { NUMBER($to) } ms: { NUMBER($count) }
lab-formula = Formula: { NUMBER($rate) }%
lab-hint = Click a bar to play its slowest.
lab-l = latency ÷ timeout range
lab-log = heights: log scale
lab-noWinner = An election went through { NUMBER($terms) } terms with no leader. With these settings nobody can be counted on to win.
lab-slowest = Slowest: { NUMBER($time) } ms, with seed { $seed }
lab-split = Split votes: { NUMBER($rate) }%
lab-time = Time to a leader
lab-times = Mean { NUMBER($mean) } ms, median { NUMBER($median) } ms, 99.9% within { NUMBER($tail) } ms
lab-tooFew =
    Nobody can win: { $running } of { $size } servers { $running ->
        [one] runs
       *[other] run
    }, and a majority is { $needed }.
lab-trials =
    { NUMBER($count) } { $count ->
        [one] election
       *[other] elections
    }
lab-unfit = The formula does not apply: { $why }.
lab-unfit-alone = one server has no rival
lab-unfit-jitter = it assumes a fixed latency
lab-unfit-narrow = the latency is not below the timeout range
lab-unfit-slow = a round trip is not below the least timeout

## The language itself

# The BCP 47 tag of the language, such as de or zh-Hans. It chooses the rules for plurals and numbers.
language = en
# The name of the language in that language, for the menu.
language-name = English

## Legends under the logs and the stores

legend-acknowledged = acknowledged
legend-chosen = known chosen
legend-committed = known committed
legend-firstUnchosen = first unchosen
legend-inferred = inferred
legend-match = matchIndex
legend-next = nextIndex
legend-proposal = large number: proposal
legend-sentFrom = to send next
legend-store = A store holds only committed commands.
legend-term = large number: term
legend-uncommitted = not yet

## Why a script line has no meaning in a protocol

meaning-batches = each Accept carries one value.
meaning-foreign = “{ $name }” belongs to another protocol.
meaning-holes = its log has no holes. Ask for “log” or “commit”.
meaning-leader = it has no leader. Any server may propose.
meaning-log = it chooses one value, and has no log, store or clients.
meaning-members = only Raft changes its members here.
meaning-none = This line has no meaning in { $protocol }: { $reason }
meaning-numbers = it has terms and elections, not numbered proposals.
meaning-oneValue = it keeps a log, not a single value.
meaning-snapshots = only Raft takes snapshots here.
meaning-terms = it has proposal numbers and promises, not terms and votes.
meaning-transfer = any server can take over by itself, with “timeout”.

## The Members panel

members-cancel = Cancel the change
members-catchUp = A change to { $members } is under way, but not yet in the log.
members-change = Change members
members-count = { $has } of { $size }, needs { $needed }
members-hint = Pick the servers that the cluster is to have. New ones start empty.
members-hold = confirmed entry { $index }
members-joining = joining
members-joint = A change is under way: the old members, { $old }, still have their say.
members-long = { $has } of { $size } { $what }, needs { $needed }
members-new = new
members-noVote = no vote yet
members-note = A removed server is not told, and goes on standing for election. Switch it off, or turn on stickiness or pre-vote in the settings.
members-now = members
members-old = old
members-vote = back { $server }

## Captions for key moments. $servers is a list such as “S1, S2 and S4”

moment-and = { $servers } and { $server }
moment-appends = { $server } appends entries { $first }–{ $last } and sends them out. They are not committed yet.
moment-askPreVotes = The timers of { $servers } ran out. Each first asks who would vote for it in term { $term }.
moment-campaign = { $servers } have heard from no leader. Each asks for promises, under a number of its own.
moment-catchUp = { $servers } catch up with { $leader }, and store { $entries }.
moment-chosen = A majority has accepted { $number } in { $slots }. Their values are chosen.
moment-comma = { $servers }, { $server }
moment-commits = { $server } has counted entries { $first }–{ $last } on a majority, so it commits and applies them.
moment-compact = { $servers } save their stores in snapshots, which take the place of { $entries }.
moment-counts = { $server } has counted a majority in { $slots }, so it knows that their values are chosen.
moment-decidingVote = { $server } votes for { $candidate }. That is enough to win.
moment-decidingVotes = { $servers } vote for { $candidate }. That is enough to win.
moment-follow = { $servers } hear from { $winner }, which has won this term, and follow it.
moment-giveUp = { $servers } hear of term { $term }, and give up their own, older elections.
moment-inVain = { $server } tries again in term { $term }. It cannot reach a majority, so it will go on trying in vain.
moment-keepFirst = { $servers } refuse { $number }: each keeps the first value that it accepted.
moment-learnSlot = A Success tells { $servers } which value is chosen in slot { $slot }.
moment-none = No key moment is coming. { $text }
moment-offers = { $server } proposes values for { $slots }, under { $number }.
moment-overwritten = At { $servers }, entry { $index } is overwritten: “{ $old }” is gone, and the leader’s “{ $new }” takes its place.
moment-overwrittenPlain = At { $servers }, what was struck out is overwritten with the leader’s { $entries }.
moment-promise = { $servers } promise to accept nothing below { $number }.
moment-refuseAppend = { $servers } refuse: they do not have { $leader }’s entry { $index }. { $leader } will try further back.
moment-refuseNumber = { $servers } refuse { $number }: each has promised a higher number.
moment-refusePreVote = { $servers } would not vote for { $candidate }: { $why }.
moment-refuseSecond = { $servers } refuse another candidate: each has given its one vote of term { $term }.
moment-refuseStale = { $servers } refuse { $leader }: its message is from term { $term }, and they are in a later one.
moment-refuseVote = { $servers } refuse to vote for { $candidate }: { $why }.
moment-report = { $servers } promise { $number }, and report what they have accepted.
moment-setting = From now on: { $line }.
moment-slots = { $count } slots from { $first } to { $last }
moment-stand = The timers of { $servers } ran out at nearly the same time. Each stands for election in term { $term }.
moment-supplanted = At { $servers }, the accepted “{ $old }” gives way to “{ $new }”, the value that was chosen.
moment-truncate = { $servers } strike out their entries from index { $index } on, where they conflict with the leader’s.
moment-votes = { $servers } give { $candidate } their one vote of term { $term }.
moment-whyLeader = they still have a leader
moment-whyLog = its log is less up to date than theirs
moment-whyStale = its request is from an earlier term
moment-whyVoted = they have voted in that term

## The Network panel

network-cut = Cut
network-cutHint = Cut one link here, or click it in the picture.
network-cuts = Cut links
network-direction = Direction
network-from = From
network-heal = Heal { $link }
network-healAll = Heal all
network-partition = Partition
network-partitionHint = Pick the servers for one side of a partition.
network-to = To
network-whole = None: every server can reach every other.

## Opening a file or a link

open-afresh = Start afresh
open-damaged = This link is damaged or cut off, so its run cannot be opened. Ask for it again, or for the run as a file.
open-empty = The file is empty.
open-failed = Could not open { $name }
open-fileSrc = Could not load “{ $src }”: a page opened from a file cannot read other files. Put the script inside the element, or serve the folder.
open-keep = Back to the last run
open-large = This script is larger than the { $most } MB that Raftlab opens.
open-newer = This link is in format { $format }, which is newer than this Raftlab. Open it in a newer one.
open-running = Running the script
open-status = Could not load “{ $src }”: the server answered { $status }.
open-stopped = The script was stopped before its end.
open-unreachable = Could not load “{ $src }”. Check the address and the network. An element’s script on another site needs CORS, and a link may name only its own site.

## The controls and warnings around the stage

page-actions = Actions for { $name }
page-altered = Not { $protocol }: { $rule } is off
page-alteredMany = Not { $protocol }: safety rules are off
page-badCommand = Column { $column }: { $cause }
page-badSeed = practice takes a seed of up to nine digits, alone or after “logs-”, “paxos-” or “mixed-”, not “{ $value }”.
page-badSpeed = speed takes a number from { $min } to { $max }, not “{ $value }”.
page-badStep = step takes the number of a step, not “{ $value }”.
page-badValue = { $name }: “{ $value }” is none of { $known }.
page-clientKeys = { $id }: Enter inspects it.
page-command = Command
page-crashed = Raftlab has met a fault of its own, and has stopped. Here is the script of your run: save it, reload the page, and open it again.
page-faster = { NUMBER($factor) }× faster
page-followLog = Follow the end →
page-guided = Guided
page-hurrying = Fast-forward
page-impossible = ✕ Impossible start
page-logKeys = The panel. The arrow keys, Home and End pan it.
page-nextMoment = Next key moment
page-nextStep = Next step
page-noLesson = There is no lesson “{ $lesson }”. The lessons are: { $known }.
page-pause = Pause
page-play = Play
page-previousMoment = Previous key moment
page-previousStep = Previous step
page-propose = Propose
page-realTime = real time
page-resume = Resume lesson
page-safe = ✓ Safe
page-safe-hint = Raft’s five safety properties have held after every event so far, and the clients’ history is linearizable.
page-sandbox = { $protocol } sandbox
page-serverKeys = { $id }: Enter kills or revives it, M opens its menu, I inspects it.
page-slower = { NUMBER($factor) }× slower
page-speed = Speed
page-stage = The cluster and its logs
page-submit = Submit
page-time = { NUMBER($time) } ms
page-timeline = Timeline, coloured by term. The arrow keys move by one event.
page-unsafe = ✕ { $property }
page-untitled = { $protocol }
page-waiting = Waiting for a leader:
page-waitingAnswer = Waiting for the answer:
page-waitingAnswerMany = { $count } waiting for an answer:
page-waitingMany = { $count } waiting for a leader:
page-wallKeys = The wall: Enter heals the network.
page-withheld = { $name } is refused: the run may come from a file that “src” named or from the viewer’s own trace, and the page around this frame has another origin.

## Captions for Paxos

paxos-accepts = { $server } accepts { $what } under { $number }.
paxos-adopts = The highest proposal reported, { $other }, may be chosen. So { $server } proposes { $what } again, under { $number }.
paxos-adoptsLowest = { $server } takes the lowest proposal reported, { $other }, and proposes { $what } again, under { $number }.
paxos-answersUnbound = { $server } tells { $number } that it has accepted nothing. With keep-promise off, it may still accept a lower number.
paxos-campaigns = { $server } has heard from no leader. It asks for promises under { $number }, for all slots from { $slot } on.
paxos-chosen = { $servers } have accepted { $number }, a majority. So { $what } is chosen, before any server knows it.
paxos-contradicts = { $from } tells { $server } that { $what } is chosen. { $server } has learned another value, and keeps it.
paxos-countsAcceptances = { $server } has { $count } of the { $needed } acceptances that it needs for { $what }.
paxos-countsPromises = { $server } has { $count } of the { $needed } promises that it needs.
paxos-crash = { $server } is down. Its promise and what it accepted are safe on disk. Click it again to revive it.
paxos-cutOff = { $server } still leads, but is not in touch with a majority, so it can finish no command.
paxos-decided = The chosen value is { $what }. Propose another from any server, and see what becomes of it.
paxos-drops = { $server } drops its own “{ $own }”. The highest proposal reported, { $other }, may be chosen, so it proposes { $what }.
paxos-fillsGap = { $server } has no value for slot { $slot }, and fills the gap with a no-op.
paxos-follows = { $server } follows { $owner }, which leads with { $number }.
paxos-hearsCommit = A Commit tells { $server } that { $what } is chosen.
paxos-hearsSuccess = A Success tells { $server } that { $what } is chosen.
paxos-insists = With adopt-value off, { $server } ignores what was reported, and proposes { $what } under { $number }.
paxos-keepsFirst = { $server } refuses { $number }: it keeps { $what }, the first value that it accepted.
paxos-keptOut = { $server }’s { $number } is refused: an acceptor keeps { $other }, the first that it accepted. After its back-off { $server } tries again.
paxos-knows = { $server } has counted a majority, so it knows that { $what } is chosen.
paxos-lacks = { $server } answers that it lacks slot { $slot }, which the leader knows to be chosen.
paxos-leader = { $server } leads with { $number }, and a command takes one round trip. Submit one, or click { $server } to kill it.
paxos-leads = A majority has promised { $number } for all slots, so { $server } leads and needs no more Prepares.
paxos-marks = { $server } learns that { $what } is chosen: it holds the leader’s own proposal, before the leader’s first unchosen slot.
paxos-naive = There is no leader: any server runs both phases for each command. Submit one.
paxos-noLeader = There is no leader. The first server whose timer runs out sends Prepare.
paxos-noMajority = Fewer than { $needed } servers are running, so nothing more can be chosen.
paxos-noOpInSlot = a no-op in slot { $slot }
paxos-offers = { $server } has been told of no earlier proposal here, so it proposes { $what } under { $number }.
paxos-offersUnasked = { $server } proposes { $what } under { $number }, without asking first.
paxos-outbid = { $server }’s { $number } is refused in favour of { $other }. Without a majority, it tries again after its back-off.
paxos-partition = The network is split. Only a side with at least { $needed } servers can choose anything.
paxos-prepares = { $server } wants { $what }. First it asks every acceptor for a promise, under the new number { $number }.
paxos-promises = { $server } promises to accept nothing below { $number }, the highest number that it has been asked for.
paxos-queued = { $server } proposes one command at a time. This one waits its turn.
paxos-recovers = A majority has promised { $number }, so { $server } leads. It runs Paxos again for what they reported from slot { $slot } on.
paxos-refuses = { $server } refuses { $number }: it has promised { $other }, which is higher.
paxos-repeats = { $server } sends its unanswered Accepts again, from slot { $slot } on.
paxos-reports = { $server } promises { $number }, and reports that it has accepted { $what } under { $other }.
paxos-reportsAll = { $server } promises { $number }, and reports all that it has accepted from slot { $slot } on.
paxos-restart = { $server } restarts with its promise and what it accepted. It has forgotten what it was proposing.
paxos-ruined = More than one value has been chosen, so this is not consensus.
paxos-safe = No slot has had two values chosen so far, and any clients’ history is linearizable.
paxos-sendsSuccess = A follower lacks slot { $slot }, so { $server } sends it the chosen value in a Success.
paxos-stepsDown = { $server } has seen the higher number { $number }, and gives up its own.
paxos-takesLowest = { $server } proposes { $what } from { $number }, though the higher { $other } has another value, because the rule { $rule } is off.
paxos-twoLeaders = { $server } leads with { $number }. { $stale } has not heard of that and still leads with { $old }, but can get no new command chosen.
paxos-undecided = Nothing is chosen. Pick a server below, and have it propose a value.
paxos-value = “{ $value }”
paxos-valueInSlot = “{ $value }” in slot { $slot }
paxos-waits = { $server } learns that { $what } is chosen. Its state machine waits for slot { $count }.
paxos-wipe = { $server } is down and has lost its disk: its promise and what it accepted are gone.

## Labels on messages in flight, which must be short

pill-accept = accept { $what }
pill-accepted = accepted { $number }
pill-ask = vote?
pill-change = change
pill-commit = commit { $what }
pill-entries = entries { $first }–{ $last }
pill-entry = entry { $index }
pill-has = has { $what }
pill-hasUpTo = has up to { $slot }
pill-heartbeat = heartbeat
pill-hint = try { $index }
pill-lacks = lacks { $slot }
pill-messages = { $count } messages
pill-noLeader = no leader
pill-noNews = no news
pill-noVote = no
pill-ok = ok
pill-poll = news?
pill-preAsk = would you?
pill-preVote = would
pill-prepare = prepare { $number }
pill-promise = promise { $number }
pill-retry = retry: { $command }
pill-snapshot = snapshot
pill-success = success { $what }
pill-text = { $text }
pill-timeoutNow = your turn
pill-try = try { $server }
pill-vote = vote
possible-absent = Whoever wrote entry { $index } in term { $term } cannot have won a majority: { $absent } never reached that term.
possible-ahead = Whoever wrote entry { $index } in term { $term } cannot have won a majority: { $ahead } had a more up-to-date log, and would have refused.
possible-aheadOrAbsent = Whoever wrote entry { $index } in term { $term } cannot have won a majority: { $ahead } had a more up-to-date log, and { $absent } never reached that term.
possible-beginsTwice = Term { $term } had one leader, so its entries begin at one index, not at { $index } on { $server } and at { $there } on { $other }.
possible-blame = { $violation } The impossible start is to blame, not Raft.
possible-blameShared = { $violation } The impossible start may be to blame.
possible-commitIndexes = The logs can arise, but not with these commit indexes: some leader must have committed more than it is given as knowing, and a restart would have made it forget all.
possible-falseLeader = { $server } cannot lead term { $term } with this log: a term’s only leader needs the votes of a majority, and has every entry of that term.
possible-itCan = It can. { $reason }
possible-leaderLacked = { $server }’s entry { $index } cannot be committed: the leader of term { $term } lacked it, and no later leader can have committed it with an entry of its own.
possible-malformed = { $server }’s log does not fit its term, its snapshot or its commit index.
possible-neverCommitted = { $server } cannot know entry { $index } to be committed: no leader up to its own term can have committed it.
possible-no = No run of Raft leads to this starting state. { $reason }
possible-outvoted = Whoever wrote entry { $index } in term { $term } cannot have won a majority: in whatever order the entries were copied, too few servers could have voted for its log.
possible-snapshots = Whichever entries the snapshots hold, no sequence of leaders can have written and committed them along with these logs.
possible-twoBases = Term { $term } had one leader, so the logs of { $server } and { $other } must agree before its first entry, { $index }.
possible-unknown = The search for leaders that could have written these logs ended without an answer.
possible-yes = For each term there is a server that could have won a majority and written these entries.
practice-accepts = Will the Accepts that are in flight get their value chosen?
practice-leaders = Logs can arise only if the writer of each term’s entries could win a majority of servers whose logs were not ahead of its own.

## The texts of a practice question

practice-title = Practice
practice-watch = Watch the run give the answer. The Why? tab explains any server or entry.
practice-win = Will the candidate win?

## The situations that one click sets up in the sandbox

preset-divergingLogs = Diverging logs
preset-menu = Show me
preset-minorityLeader = A leader in the minority
preset-splitVote = A split vote
preset-unreachable = This cannot be set up from here, because the cluster finds no steady leader. Nothing has changed.

## The names of the protocols

protocol-multi-paxos = Multi-Paxos
protocol-paxos = Basic Paxos
protocol-raft = Raft

## Questions in lessons, and their answers

quiz-again = Try again
quiz-answer = Answer
quiz-chosen = Which value will be chosen?
quiz-committed = Will entry { $index } be committed?
quiz-committed-closed = If no further command comes, will entry { $index } be committed?
quiz-idle = { $server } does not stand for election here.
quiz-kept = Nothing new reaches { $server }, and a follower strikes out entries only at a conflict.
quiz-leader = Who will lead?
quiz-log = What will the terms in { $server }’s log be in the end?
quiz-log-closed = If no further command comes, what will the terms in { $server }’s log be?
quiz-meaning = { $question } That means { $server }.
quiz-no = No
quiz-noEntry = No server has an entry { $index }.
quiz-nobody = Nobody
quiz-none = None
quiz-possible = Can a run of Raft leave these logs behind?
quiz-promised = Will { $server } promise { $number }?
quiz-right = Right
quiz-unasked = No request for a vote reaches { $server }.
quiz-unchanged = Nothing happens that would change it.
quiz-unreached = No entry reaches { $server }.
quiz-vote = Who will have { $server }’s vote?
quiz-whether = Will “{ $condition }” hold?
quiz-wrong = Not so. Looking ahead: { $reason }
quiz-yes = Yes

## Descriptions for screen readers

reader-cluster = The servers
reader-logEnds = log ends at { $index }
reader-server = server
reader-state = state

## The roles and states of a server

role-acceptor = acceptor
role-candidate = candidate
role-down = down
role-follower = follower
role-leader = leader
role-paused = frozen
role-pre-candidate = pre-candidate
role-proposer = proposer
rule-abort-catch-up = Give up on a newcomer that lags.

## What each rule and extension does

rule-accept-first = One phase: keep the first value.
rule-accept-last = One phase: take every value.
rule-adopt-value = Propose a reported value, not one’s own.
rule-change-after-commit = Commit in the term before a change.
rule-check-quorum = A leader with no majority steps down.
rule-consistency-check = The previous entry’s term must match.
rule-current-term-commit = Count copies only of own-term entries.
rule-election-restriction = No vote for a log that is behind.
rule-fast-backtrack = A refusal says where to go back to.
rule-fifo = Messages on a link keep their order.
rule-highest-value = Of the values reported, take the highest.
rule-joint-consensus = Change members in two steps.
rule-keep-promise = Accept nothing below the promise.
rule-lease-read = Read at once while a lease lasts.
rule-naive = No leader: both phases for every slot.
rule-no-op = A new leader appends an empty entry.
rule-one-vote = One vote in a term.
rule-persist-accepted = The accepted value survives a crash.
rule-persist-log = The log survives a crash.
rule-persist-promise = The promise survives a crash.
rule-persist-vote = The vote survives a crash.
rule-pipeline = Send on without waiting for answers.
rule-pre-vote = Ask before raising the term.
rule-read-index = Ask a majority before a read.
rule-reject-duplicates = Do not append a command twice.
rule-sessions = Apply a retried command once.
rule-stale-term-check = Refuse leaders of older terms.
rule-stickiness = Ignore candidates while a leader is heard.
rule-stop-and-wait = Send nothing more until the answer.

## The Settings panel

settings-apply = Apply
settings-back-off = Back-off
settings-batch = Batch
settings-client-timeout = Client timeout
settings-counts = Count messages, entries sent and commit latency.
settings-duplication = Duplication
settings-election-timeout = Election timeout
settings-extensions = Extensions
settings-heartbeat-interval = Heartbeat interval
settings-latency = Latency
settings-loss = Message loss
settings-note = A new protocol, number of servers or seed starts a new cluster. The rest take effect in this one.
settings-problem = { $field }, column { $column }: { $cause }
settings-restart = Start again
settings-seed = Seed
settings-servers = Servers (1 to 15)
settings-snapshot-after = Snapshot after

## The Share menu and its dialogs

share-copied = Copied.
share-copy = Copy
share-copyByHand = It is selected: copy it with the keyboard or the menu.
share-csv = CSV of the events
share-detour = This detour
share-element = For reveal.js, Marp, Quarto and web pages, with raftlab.js beside them:
share-embed = Embed in slides or a page
share-events = SVG of the events
share-failed = That did not work
share-frame = Where only iframes are allowed. The address must be one that your readers can reach:
share-frameClicker = A clicker does not walk the steps of an iframe: it turns the deck’s slides, and the steps need the mouse. For a deck, use the element.
share-framed = If no file was saved, the page around this frame forbids downloads. Copy it from here, or open the link in a tab of its own.
share-fromStep = Start at step { $step }
share-gif = GIF of the run
share-lessonLink = Link to this lesson, from its start
share-link = Link to this moment
share-linkHint = The whole run travels inside the link.
share-local = This link opens only where this copy of Raftlab is: on this computer. For anyone else, save an HTML file, which has Raftlab and the run in it.
share-long = This link is so long that mail and chat programs may cut it off. An HTML file is safer.
share-menu = Share
share-messages = SVG of the messages
share-momentPage = HTML file that opens at this moment
share-needsPage = It needs raftlab.html to be at that address.
share-noCanvas = This browser would not draw the picture.
share-noVideo = This browser cannot encode video here. Make a GIF, or open the page from a file or over HTTPS in a current browser.
share-open = Open a script or a trace…
share-page = HTML file with this run
share-pageOf = Page { $page } of { $pages }
share-pdf = PDF handout
share-png = PNG of this moment
share-progress = Frame { $frame } of { $frames }, for a film of { $seconds } s
share-rendering = Rendering…
share-savePage = Save an HTML file
share-saveScript = Save raftlab.js
share-script = Save the script
share-slides = For PowerPoint, Keynote, Google Slides
share-step = This step
share-svg = SVG of this moment
share-tooLong = This run has too many actions for a film. Save its script, and open a shorter part of it.
share-tourHint = These steps and their lines travel inside the link. The rest of the trace does not.
share-tourLink = Link to these steps
share-tourPage = HTML file with these steps
share-video = Video of the run
share-whole = From the start

## Two runs side by side

side-parted = ≠ they have parted
side-parting = The sides first differ here.
side-same = = the same so far
side-says = { $side }: { $text }
side-skips = ↷ skips “{ $line }”

## The sliders of the election lab

slider-down = Servers down: { $value }
slider-jitter = Jitter: up to { $value } ms
slider-latency = Latency: { $value } ms
slider-least = Least timeout: { $value } ms
slider-servers = Servers: { $value }
slider-width = Timeout range: { $value } ms

## Labels on the stage, which must be short

stage-acceptances = { $votes } of { $needed } accepted
stage-accepted = accepted
stage-applied = applied
stage-chosen = { $value } is chosen
stage-chosenUnknown = { $value } is chosen, and no server knows it
stage-client = client
stage-clock = clock { NUMBER($rate) }×
stage-empty = empty
stage-endsAt = ← ends at { $index }
stage-handingOver = handing over
stage-hole = hole
stage-inBoth = old and new
stage-inNew = new only
stage-inOld = old only
stage-index = index
stage-joint = old+new
stage-learned = learned
stage-lease = lease { $lease }
stage-leaseLeft = lease { $lease }: { NUMBER($time) } ms
stage-lock = lock { $key }: { $lease }, no. { $number }
stage-match = match
stage-newOnly = new
stage-next = next
stage-noOp = no-op
stage-nonVoter = non-voter
stage-noneChosen = Nothing is chosen
stage-number = { NUMBER($value) }
stage-outsider = not a member
stage-pair = { $key } = { $value }
stage-promised = promised
stage-promisedNumber = promised { $number }
stage-promises = { $votes } of { $needed } promises
stage-proposal = proposal { $number }
stage-proposes = proposes
stage-readLease = lease { NUMBER($time) } ms
stage-saw = sees { $key }={ $value }
stage-sawGone = sees no { $key }
stage-slot = slot
stage-snap = snap
stage-snapshot = snapshot to { $last }
stage-staysAt = at { $server }
stage-storeKept = lost, but for the snapshot to { $last }
stage-storeLost = lost in the crash
stage-term = term { $term }
# For a disc that has no room for stage-term. If this does not fit either, the disc has the number alone.
stage-termShort = term { $term }
stage-ticket = { $term } · { $client }#{ $number }
stage-tied = { $key } = { $value } ({ $lease })
stage-twoChosen = Both { $value } and { $other } are chosen
stage-unseen = entries up to { $last }
stage-voted = voted { $server }
stage-votedFor = voted for { $server }
stage-watches = watches { $key }
stage-whose = { $server }’s view

## Captions for the state of the cluster

status-alone = { $server } leads term { $term }. Submit a command, or click it to kill it.
status-catchUp = { $server } is bringing { $newcomers } up to date. Until then they have no vote.
status-changeWaits = The change of members waits for { $newcomers }, which { $server } cannot reach.
status-cutOff = { $server } still leads, but is not in touch with a majority, so it can commit nothing.
status-first = The servers are waiting for a leader. Click any server to kill it, and again to revive it.
status-frozen = Running: { $running } of { $size }. Without a majority of { $needed }, nothing commits. Right-click or hold a frozen server to wake it.
status-leader = { $server } leads term { $term }, and its heartbeats refill the timers. Click it to kill it, submit a command, or draw a line to cut it off.
status-membersShort = Running among the members { $members }: { $running }. Without { $needed } of them, nobody is elected and nothing commits.
status-noLeader = There is no leader. The first timer to run out starts an election.
status-noMajority = Running: { $running } of { $size }. Without a majority of { $needed }, nobody is elected and nothing commits. Click a grey server to revive it.
status-removed = { $server } is no longer a member, but does not know it and will keep standing for election. Click it to switch it off.
status-someDown = { $server } leads term { $term }. Submit a command, or click { $down } to revive it and watch it catch up.
status-staleLeader = { $server } is the newest leader. { $stale } has not heard of that, and still leads too.
status-submitHere = { $status } Right-click or hold { $server } to submit to it.
status-submitThere = { $status } Submit a command to { $server } too.
status-twoLeaders = { $server } leads term { $term }. { $stale } has not heard of that and still leads term { $old }, but cannot commit a new command.
status-unsteady = { $server } leads term { $term }, but its heartbeats can be lost or late, and then a timer runs out.
status-votesSpent = Votes of term { $term } have gone to { $server }, which is down. They cannot be taken back, so the next timer to run out starts a new term.
status-walled = { $status } Click the wall to heal.

## The captions that are written for a failure that the search found

story-duplicates = The network duplicates { $which }
story-network = The network changes: { $line }
story-quiet = Time passes.
story-sentence = { $action }.
story-stuck = The faults are over, and the cluster should have recovered by now.
story-title = A failure
story-without = { $protocol } without { $rule }

## What a server or a client does, without its name, for a cell of the Events table

summary-accepts = accepts { $what }
summary-adopts = adopts { $what }
summary-answers = answers { $client }
summary-appends = appends { $entries }
summary-applies = applies up to { $index }
summary-beats = heartbeats
summary-by = { $node } { $action }
summary-calls = sends “{ $command }”
summary-changes = changes the members to { $members }
summary-chosen = completes a majority for { $what }
summary-commits = commits { $entries }
summary-compacts = compacts { $entries }
summary-counts = has { $votes } of { $needed } votes needed
summary-crashes = crashes
summary-follows = follows { $server }
summary-freezes = freezes
summary-gets = gets “{ $answer }”
summary-givesUp = gives up
summary-givesUpOn = gives up on { $server }
summary-handsOver = hands over to { $server }
summary-hasCommand = has the command as entry { $index }
summary-hears = hears { $server }
summary-holdsRead = holds a read
summary-installs = installs a snapshot
summary-keptOut = is refused for { $other }
summary-leads = leads with { $number }
summary-learns = commits up to { $index }
summary-learnsChosen = learns { $what }
summary-losesDisk = loses its disk
summary-matches = knows { $server } has { $index }
summary-misses = misses { $server }
summary-offers = proposes { $what }
summary-outbid = is outbid by { $other }
summary-preVote = asks around
summary-prepares = prepares { $number }
summary-promises = promises { $number }
summary-proves = This line proves a violation of { $rule }
summary-readsByLease = reads under its lease
summary-refuses = refuses { $server }
summary-refusesNumber = refuses { $number }
summary-refusesVote = denies { $server } its vote
summary-reports = reports its state
summary-restarts = restarts
summary-retries = retries at { $server }
summary-sendsSnapshot = sends { $server } a snapshot
summary-skips = skips repeat { $index }
summary-stands = stands in term { $term }
summary-starts = starts
summary-stepsBack = steps { $server } back
summary-stepsDown = steps down
summary-stores = stores { $entries }
summary-strikes = strikes out { $entries }
summary-takesTerm = takes term { $term }
summary-tally = has { $count } of { $needed } needed
summary-tries = tries { $server }
summary-turnsAway = turns { $client } away
summary-unguarded = ignores the rule { $rule }
summary-votes = votes for { $server }
summary-wakes = wakes up
summary-wins = wins term { $term }
summary-withholds = cannot commit { $entries } yet
summary-wouldNot = would not back { $server }
summary-wouldVote = would back { $server }

## The names of the panels

tab-acceptors = Acceptors
tab-break = Break a rule
tab-clients = Clients
tab-cluster = Cluster only
tab-elections = Election lab
tab-events = Events
tab-inspect = Inspect
tab-logs = Logs
tab-members = Members
tab-messages = Messages
tab-more = More
tab-network = Network
tab-report = Report
tab-rules = Rules
tab-settings = Settings
tab-stores = Stores
tab-why = Why?

## The names of the themes

theme-dark = Dark
theme-high-contrast = High contrast
theme-high-contrast-dark = High contrast, dark
theme-host = As the page around it
theme-light = Light
theme-system = As the system

## Traces: why one cannot be read

trace-errorAt = { $file }, line { $line }: { $cause }
trace-unknown = { $file } holds no trace. Raftlab reads its own rpc format, Maelstrom’s messages, etcd’s TLA+ trace, and the logs of etcd and hashicorp/raft. JSON must have one object a line.
trace-empty = { $file } has no line that is about Raft.
trace-mixed = { $file } and { $other } have different formats. Open them one at a time.
trace-packed = { $file } is gzipped. Unpack it first.
trace-packedDamaged = { $file } is gzipped, and too damaged to be unpacked.
trace-crowded = { $file } holds the logs of several members. Give each member a file of its own.
trace-tooLarge = A trace may have at most { NUMBER($megabytes) } MB, unpacked. Record one test at a time.
trace-tooManyEvents = A trace may have at most { NUMBER($most) } events. Record one test at a time.
trace-tooManyServers = The trace names { NUMBER($count) } servers in one test, and the most is { $most }.
trace-tooManyToDraw = This test has { $count } servers, and the stage has room for { $most }. { $verdict } The command “raftlab trace” gives the whole report.
trace-unmatched = No field here is known to mean “{ $field }”. Not understood: { $keys }. Say which it is with a first line such as { $mapping }
trace-unmatchedFlag = No field here is known to mean “{ $field }”. Not understood: { $keys }. Say which it is with a first line such as { $mapping } For a code, add the value that means yes, as in Err=0.
trace-noSuchField = There is no field “{ $name }”. These can be mapped: { $known }.
trace-onlyRaft = Only a run of Raft can be written as a trace.
trace-notSimulated = This run is a recorded trace. It has no simulation to read or change.

## Traces: how one was read

trace-serverLog = A server’s log gives only roles, terms, votes and restarts. It shows no replication.
trace-nameless = { $file } does not say which member wrote it, so that member goes by the file’s name. It may appear a second time, under its id.
trace-split = Where the servers start afresh, a new test was taken to begin. To mark each test yourself, write { $mark } before it.
trace-codeInferred = Replies with { $code } were read as successes. If no other code means success, a first line { $mapping } lets commits be checked exactly.
trace-codeUnknown = Replies have a code such as { $code }, and it is not clear which means success. Say so with a first line such as { $mapping }
trace-packedCut = { $file } ends too soon. It was read as far as it could be unpacked.
trace-skippedText = Lines of other output, skipped: { NUMBER($count) }
trace-skippedDamaged = Damaged lines, skipped: { NUMBER($count) }
trace-skippedCutOff = Last lines that are cut off, skipped: { NUMBER($count) }
trace-skippedUnrelated = Lines about messages that are not known as Raft’s, skipped: { NUMBER($count) }
trace-skippedUnlinked = Lines whose call is missing, or shares its id with another, skipped: { NUMBER($count) }
trace-skippedLeftover = Lines that repeat another, or are left from an earlier test, skipped: { NUMBER($count) }

## Traces: what a rule needs before it can be checked

trace-needsMessages = requests and replies
trace-needsEveryLine = every line since the cluster started
trace-needsEntries = the entries that follow each prevLogIndex, with their terms
trace-needsCommits = requests with leaderCommit
trace-needsLogEnds = lastLogIndex and lastLogTerm
trace-needsMembers = state lines with members
trace-needsStates = state lines
trace-needsApplies = apply lines

## Traces: the rules, in the paper's terms

trace-ruleOneVote = A server grants a vote only if votedFor is null or that candidate, so it votes once in a term.
trace-ruleElectionSafety = A term has at most one leader.
trace-ruleElectionMajority = A candidate becomes leader only with votes from a majority, given in that very term.
trace-ruleElectionRestriction = A server votes only for a candidate whose log is at least as up to date as its own.
trace-ruleStaleTermCheck = A server refuses a request whose term is below its currentTerm.
trace-ruleReplyTerm = A server first takes a request’s higher term, and then answers with its currentTerm.
trace-ruleConsistencyCheck = A follower refuses AppendEntries unless it has an entry at prevLogIndex whose term is prevLogTerm.
trace-ruleCommitRule = A leader sets commitIndex to N only if a majority has matchIndex ≥ N, and entry N is of its currentTerm.
trace-ruleLeaderAppendOnly = A leader never overwrites or removes an entry of its log.
trace-ruleLogMatching = Two logs with an entry of the same index and term are the same up to that entry.
trace-ruleLeaderCompleteness = An entry that is committed in a term is in the log of every later term’s leader.
trace-ruleRisingTerm = A server’s currentTerm never falls.
trace-ruleTruncateOnConflict = A follower removes entries only from one that conflicts with a new entry.
trace-rulePersistTerm = A server writes currentTerm to stable storage before it answers.
trace-rulePersistVote = A server writes votedFor to stable storage before it answers.
trace-rulePersistLog = A server writes its log to stable storage before it answers.
trace-ruleStateMachineSafety = No two servers apply different entries at the same index.
trace-ruleApplyOrder = A server raises lastApplied by one, and applies that entry.

## Traces: the usual cause of each finding

trace-causeOneVote = votedFor is not checked or not set, or it is cleared although the term has not risen, often on becoming a follower.
trace-causeElectionSafety = A double vote, a vote counted in a later election, or a thread that reads currentTerm after its server has ceased to lead.
trace-causeElectionMajority = A reply is counted without checking that the term is still the request’s, a majority is miscounted, or a deposed leader sends with its new term.
trace-causeElectionRestriction = The logs are compared by length alone. The last entries’ terms decide first, and the indexes only if those are equal.
trace-causeStaleTermCheck = The handler does not compare the terms, or goes on after it has, or compares them before it takes the lock.
trace-causeReplyTerm = The reply’s term is filled in before currentTerm is raised, or not at all, or after the lock is released.
trace-causeConsistencyCheck = Only the log’s length is checked, or a heartbeat returns before the check.
trace-causeCommitRule = The test log[N].term == currentTerm is missing, or matchIndex is set from the leader’s present log and not from the request that was answered.
trace-causeLeaderAppendOnly = The request shares its entries with the log and is not a copy, or it is built after the server has ceased to lead, or an index is off after a snapshot.
trace-causeLogMatching = A follower skips the consistency check, or appends at the end of its log and not after prevLogIndex.
trace-causeLeaderCompleteness = A vote for a log that is behind, a commit that came too early, or acknowledged entries that were lost by truncating or in a crash.
trace-causeRisingTerm = currentTerm is set from a late request or reply, without checking that its term is higher.
trace-causeTruncateOnConflict = The log is cut after prevLogIndex at every request, so a late, shorter request takes entries back.
trace-causePersist = Some path changes currentTerm, votedFor or the log and answers without saving them, or a restart does not read them back.
trace-causeStateMachineSafety = A follower commits past the last entry that the request has shown to match, or an earlier finding has let the logs part.
trace-causeApplyOrder = Several threads apply entries, or lastApplied is changed while the lock is released.

## Traces: the findings

trace-foundTwoVotes = Server { $server } votes twice in term { $term }: for server { $first }, and for server { $second }.
trace-foundLeaderVotes = Server { $server } leads term { $term } with its own vote, and also votes for server { $rival } in it.
trace-foundCandidateVotes = Server { $server } stands in term { $term }, and also votes for server { $rival } in it. That is safe only because it does not win.
trace-foundTwoLeaders = Term { $term } has two leaders: server { $first } and server { $second }.
trace-foundNoMajority = Server { $server } acts as the leader of term { $term } with { $votes } of { $size } votes, its own included.
trace-foundRestriction = Server { $server } votes for server { $candidate }, whose log ends at entry { $theirIndex } of term { $theirTerm }. Its own reaches at least entry { $index } of term { $term }.
trace-foundStaleTerm = Server { $server } accepts server { $sender }’s request of term { $term }, after it has shown term { $shown }.
trace-foundReplyTerm = Server { $server } answers a request of term { $term } with term { $answered }.
trace-foundUnchecked = Server { $server } takes entries that follow entry { $index } of term { $term }, which it has never been given.
trace-foundUncheckedHeartbeat = Server { $server } accepts a heartbeat after entry { $index } of term { $term }, which it has never been given. That is safe only while neither side commits because of it.
trace-foundCommitOlder = Server { $server }, the leader of term { $term }, commits entry { $index }, which is of an older term. No entry of its own term is on a majority yet.
trace-foundCommitOnAll = Server { $server }, the leader of term { $term }, commits entry { $index }, which is of an older term. That is safe only because every server has it.
trace-foundCommitFew = Server { $server }, the leader of term { $term }, commits entry { $index } when it knows it to be on only { $count } of { $size } servers.
trace-foundCommitAhead = Server { $server } commits entry { $index }, but no leader can have committed past { $justified }.
trace-foundLeaderChanged = Server { $server }, the leader of term { $term }, shows two different entries at index { $index }.
trace-foundLogsDiffer = The logs of server { $first } and server { $second } both have entry { $index } of term { $term }, but differ at index { $differing }.
trace-foundLeaderLacks = Server { $server } leads term { $term } without entry { $index }, which server { $other } has committed in an earlier term.
trace-foundTermFalls = Server { $server } is in term { $term }, after it has shown term { $shown }.
trace-foundVoteLost = Server { $server } has voted for server { $candidate } in term { $term }, and has forgotten that in the same term.
trace-foundTruncation = Server { $server } has acknowledged entry { $index } to the leader of term { $term }. Still in that term, its log ends at { $last }.
trace-foundLogLost = Server { $server } has acknowledged entry { $index }. After a restart, its log ends at { $last }.
trace-foundCommittedOther = Server { $first } and server { $second } have committed different entries at index { $index }.
trace-foundAppliedOther = At index { $index }, server { $server } applies { $command }, but server { $other } has applied { $known }.
trace-foundApplyOrder = Server { $server } applies entry { $index } right after entry { $last }.

## Traces: captions for their events

trace-stepAsk = Server { $from } asks server { $to } for its vote in term { $term }.
trace-stepAskWithLog = Server { $from } asks server { $to } for its vote in term { $term }. Its log ends at entry { $last } of term { $lastTerm }.
trace-stepPreVote = Server { $from } asks whether server { $to } would vote for it in term { $term }.
trace-stepHeartbeat = Server { $from }, as the leader of term { $term }, sends server { $to } a heartbeat.
trace-stepSendEntry = Server { $from }, as the leader of term { $term }, sends server { $to } entry { $last }.
trace-stepSendEntries = Server { $from }, as the leader of term { $term }, sends server { $to } entries { $first } to { $last }.
trace-stepSnapshot = Server { $from }, as the leader of term { $term }, sends server { $to } a snapshot.
trace-stepRecv = Server { $to } receives server { $from }’s { $rpc } of term { $term }.
trace-stepGrant = Server { $to } gives its vote in term { $term } to server { $from }.
trace-stepAccept = Server { $to } accepts server { $from }’s { $rpc } of term { $term }, and answers with term { $answered }.
trace-stepRefuse = Server { $to } refuses server { $from }’s { $rpc } of term { $term }, and answers with term { $answered }.
trace-stepAnswer = Server { $to } answers server { $from }’s { $rpc } of term { $term } with term { $answered }.
trace-stepVoteArrives = Server { $from } receives the vote of server { $to } for term { $term }.
trace-stepAckArrives = Server { $from } learns that server { $to } has its log up to entry { $last }, of term { $lastTerm }.
trace-stepReturn = Server { $from } receives server { $to }’s answer to its { $rpc }.
trace-stepStart = Server { $server } starts.
trace-stepCrash = Server { $server } crashes.
trace-stepApply = Server { $server } applies its log up to entry { $index }.
trace-stepCommit = Server { $server } says that the log is committed up to entry { $index }.
trace-stepEntry = In server { $server }’s log, entry { $index } is of term { $term }.
trace-stepCommand = In server { $server }’s log, entry { $index } is of term { $term } and holds { $command }.
trace-stepFollows = Server { $server } knows server { $leader } as the leader of term { $term }.
trace-stepRoleInTerm = Server { $server } is a { $role } in term { $term }.
trace-stepRole = Server { $server } is a { $role }.
trace-stepTerm = Server { $server } is in term { $term }.
trace-stepState = Server { $server } reports its state.
trace-stepLogEnds = { $before } Its log ends at { $last }.
trace-stepNoVote = { $before } It has no vote recorded.

## Traces: what else explains a failing run

trace-healthNoLeader = No leader is heard for { NUMBER($total) } s of { NUMBER($whole) } s. The longest stretch is from { NUMBER($from) } s to { NUMBER($to) } s.
trace-healthElections = Elections take { NUMBER($total) } s of { NUMBER($whole) } s, the longest from { NUMBER($from) } s to { NUMBER($to) } s. The trace does not show how long a leader was gone before each.
trace-healthClimbing = Terms { $first } to { $last } have candidates, but no leader. Unless a server is cut off, the election timeouts may be too short or too much alike.
trace-healthLagging = Server { $server } never catches up: it has acknowledged up to { $matched }, and the leader has committed { $commit }. Requests to it since it fell behind: { NUMBER($sent) }, of which { NUMBER($arrived) } arrived.
trace-healthNeverAccepts = Server { $server } never catches up: it has acknowledged none of this leader’s entries, which are committed up to { $commit }. Requests to it since it fell behind: { NUMBER($sent) }, of which { NUMBER($arrived) } arrived.
trace-healthCutOff = Server { $server } is cut off from { NUMBER($from) } s to { NUMBER($to) } s: none of its requests arrives, and none reaches it.
trace-healthCost = Requests sent: { NUMBER($requests) }. Entries committed: { NUMBER($committed) }. Requests for each commit: { NUMBER($each) }.
trace-healthNoCommit = Requests sent: { NUMBER($requests) }. No entry is seen to be committed.

## Traces: the report of `raftlab trace`

trace-heading = Format: { $format }. Servers: { $servers }. Events: { NUMBER($events) }.
trace-test = Test { $number }, from { $place } { $name }
trace-leads = Server { $server } leads term { $term }.
trace-moreLeaders = Further leaders: { NUMBER($count) }.
trace-rule = The rule: { $rule }
trace-cause = The usual cause: { $cause }
trace-lesson = The lesson: { $lesson }
trace-times = This test shows it { NUMBER($count) } times. One of them is given here.
trace-checked = Checked: { $rules }.
trace-unchecked = Not checked, for want of { $needs }: { $rules }.
trace-verdict =
    { $count ->
        [0] No violation is proved.
       *[other] Violations proved: { NUMBER($count) }.
    }

## Traces: in the page

report-clean = No violation proved
report-violation = Violation of { $rule }, line { $line }
report-deviation = Deviation from { $rule }, line { $line }
report-steps = Show the steps
report-whole = Whole run
report-lesson = Lesson: { $title }
report-summary = What was checked
report-findings = Findings
report-test = Test
report-line = { $file }, line { $line }:
report-inTest = Test { $number }: { $label }
report-request = Its request, line { $line }:
report-leaders = Leaders
report-cutShort = The lists are cut short. The command “raftlab trace --json” gives them whole.
report-inferred = Each server is drawn as its own lines last showed it. Striped entries are inferred from the requests that it accepted.
report-back = Back to the trace
report-door = Check your Raft
report-invite = Record a run of your own implementation. Raftlab plays it, and shows the first rule of the paper that it breaks.
report-formats = It reads its own rpc format, Maelstrom’s messages, etcd’s TLA+ trace, and the logs of etcd and hashicorp/raft, plain or gzipped. Raftlab’s docs/traces.md has tracers for Go and Python.
report-example = Four lines of the rpc format record one call:
report-choose = Choose files…
report-drop = Or drop them on the page. Nothing leaves your computer.
report-reading = Reading the trace
report-read = { NUMBER($megabytes) } MB read
report-checking = Checking the rules…
report-stop = Stop
report-stopped = The trace was stopped before its end.
tour-violation = { $text } The next steps prove it, line by line.
tour-deviation = This is not what the paper says, but by itself is no violation: { $text }
tour-both = { $first } { $second }
tour-restarts = Server { $server } restarts. No line says when it stopped, so until here it is drawn as it was last seen.
tour-skipped = Lines skipped: { NUMBER($count) }.
tour-summary = Rules checked: { $checked }. Rules that this trace lacks the lines for: { $unchecked }.
traced-by = Server { $server } { $action }.
traced-doubtful = { $text } That never arrives, and may come from an instance that has been killed.
traced-killed = A thread of server { $server } still sends, although the server has crashed. Nothing of that arrives.
traced-lost = { $text } The message never arrives.
traced-hasReply = has the reply of { $server }
traced-loses = { $rpc } to { $server } is lost
traced-noLeader = No server shows itself as a leader.
traced-sends = sends { $rpc } to { $server }

## The menu for presenting, language and theme

view-language = Language
view-leave = Leave full screen
view-menu = Theme and language
view-noFullScreen = Full screen is not allowed here.
view-present = Present in full screen
view-theme = Theme

## Why a vote was refused, as a part of other sentences

why-heardLeader = it has just heard from the leader { $leader }
why-leads = it is the leader itself
why-olderLog = its own last entry is from term { $mine }, and { $candidate }’s only from term { $theirs }
why-shorterLog = its own log reaches index { $mine }, and { $candidate }’s only { $theirs }
why-staleTerm = the request is from term { $theirs }, and it is in term { $mine } already
why-voted = it has voted for { $server } in this term
why-votedSelf = it has voted for itself in this term
witness-appends = { $server } appends { $entries }, and reaches { $servers }.
witness-appendsAlone = { $server } appends { $entries }, but reaches nobody.
witness-button = Show how
witness-commits = Replies arrive, and { $server } counts entry { $index } on a majority and commits it.
witness-copies = { $server } copies its log up to entry { $index } to { $servers }.
witness-copiesCommitted = { $server } copies its log up to entry { $index } to { $servers }, which learns that all of that is committed.
witness-end = These are the given logs, and no rule of Raft was broken on the way.
witness-endUnlike = These are the given logs. Only the commit index or snapshot of { $servers } differs: Raft lets those lag in more ways than Raftlab’s servers can play.
witness-forget = A restart leaves { $servers } with the same log, but without a role or commitIndex, which are not on disk.
witness-hint = These logs can arise. Play a run that leads to them from empty logs.
witness-noLeader = A timeout begins term { $term }, but the votes are lost, so the term has no leader.
witness-noLeaders = Timeouts begin terms { $first } to { $last }, but the votes are lost, so these terms have no leader.
witness-none = These logs can arise, but Raftlab could not make a lesson of it.
witness-overwrites = { $append } That overwrites what conflicts at { $servers }.
witness-restartsAndWins = { $server } restarts, and wins term { $term } with the votes of { $voters }.
witness-snapshot = At { $servers }, a snapshot takes the place of the committed entries.
witness-start = All logs are empty. Here is one way in which leaders can write the given ones, term by term.
witness-stepsDown = { $server } is cut off. Under CheckQuorum it steps down, and keeps its commitIndex.
witness-tells = An AppendEntries from { $server } tells { $servers } that the log is committed up to entry { $index }.
witness-title = How these logs came about
witness-wins = { $server } times out, and wins term { $term } with the votes of { $voters }.
witness-winsDespite = { $win } It can do without { $servers }, where the log is more up-to-date.
