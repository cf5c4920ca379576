// Reads what towns.py packed.

// Gives the other values that were packed, and `town(number)` as epidemics/crowd.js draws it.
export async function unpack(packed, people) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  const { columns, ticks, zero, ...others } = await new Response(stream).json();
  const places = {};
  const next = (name) => {
    places[name] = (places[name] ?? -1) + 1;
    return columns[name].charCodeAt(places[name]) - zero;
  };
  const read = [];
  function town(number) {
    while (read.length <= number) {
      const cases = readCases(next);
      const spared = Array.from({ length: people - cases.length }, () => next("spared_phones") > 0);
      read.push({ cases, spared });
    }
    return asLists(read[number], ticks);
  }
  return { ...others, town };
}

// In order of infection.
function readCases(next) {
  const cases = [];
  const waiting = [{ parent: null, infected: 0 }];
  while (waiting.length) {
    const one = waiting.pop();
    const [both, latency] = [next("children_and_phone"), next("latency")];
    one.phone = both % 2 === 1;
    one.onset = latency ? one.infected + latency - 1 : null;
    let now = one.onset ?? one.infected;
    const child = () => ({ parent: one, infected: now += next("wait") });
    const children = Array.from({ length: both >> 1 }, child);
    one.ended = now + next("last_wait");
    one.sender = [null, one.parent, ...children][next("sender")];
    one.notified = one.sender && one.ended + next("lateness");
    cases.push(one);
    waiting.push(...children.reverse());
  }
  return cases.sort((a, b) => a.infected - b.infected);
}

function asLists({ cases, spared }, ticks) {
  const rows = new Map(cases.map((one, row) => [one, row]));
  const days = (name) => cases.map((one) => one[name] === null ? null : one[name] / ticks);
  const whom = (name) => cases.map((one) => rows.get(one[name]) ?? -1);
  return {
    people: cases.length + spared.length,
    parent: whom("parent"),
    infected_at: days("infected"),
    infectious_at: days("onset"),
    ended_at: days("ended"),
    ended_by: cases.map(() => "past"),
    notified_by: whom("sender"),
    notified_at: days("notified"),
    phones: [...cases.map(({ phone }) => phone), ...spared],
    counts: {
      day: [...days("infected"), Math.max(...days("ended"))],
      infected: [...cases.map((_, row) => row + 1), cases.length],
    },
  };
}
