// Drives a copy of RaftScope's page, through the globals that it defines.

export async function drawn() {
  while (!document.querySelector("#servers circle")) await new Promise((done) => setTimeout(done));
}

/** Five servers with ten entries, playing. */
export function fill() {
  const run = (steps) => {
    for (let step = 0; step < steps; step++) state.advance(state.current.time + 1000);
  };
  run(1000);
  for (let entry = 0; entry < 10; entry++) {
    for (const server of state.current.servers) raft.clientRequest(state.current, server);
    run(50);
  }
}

/** With its history off. Long steps of time are the fastest, as several messages arrive in each. */
export function messageRate(milliseconds) {
  const model = structuredClone(state.current);
  let delivered = 0;
  const start = performance.now();
  for (let step = 0; step < 60_000; step += milliseconds) {
    model.time += milliseconds * 1000;
    if (step % 50 === 0) for (const server of model.servers) raft.clientRequest(model, server);
    for (const message of model.messages) delivered += message.recvTime <= model.time;
    raft.update(model);
  }
  return (delivered / (performance.now() - start)) * 1000;
}
