// The view of findings: a list, and the trace of the chosen one as steps. `#3` in the address is the third.

const ofSeverity = (severity) => data.entries.filter((entry) => entry.severity === severity);
const alone = (finding, position) => ({ ...finding, findings: [position], callers: [] });
const waived = (kind) => data.findings.map(alone).filter((entry) => entry.waiver?.kind === kind);
const groups = [
  { title: "Errors", open: true, entries: ofSeverity("error") },
  { title: "Warnings", open: true, entries: ofSeverity("warning") },
  { title: "Notes", entries: ofSeverity("note") },
  { title: "Suppressed", entries: waived("suppressed") },
  { title: "In the baseline", entries: waived("baseline") },
];

// Moves along the chosen finding's trace.
let move = () => {};

function severityOf(finding) {
  return element("span", `severity ${finding.severity}`, finding.severity);
}

function headingOf(severe, subject, { evidence }) {
  const heading = element("div", "", severityOf(severe), element("strong", "", subject));
  if (evidence !== "possible") heading.append(element("span", "muted", ` (${evidence})`));
  return heading;
}

function point(at, message, trace = []) {
  const row = source.show(at);
  pane.querySelectorAll(".on-trace").forEach((it) => it.classList.remove("on-trace"));
  for (const step of trace.filter((it) => it.at.file === source.file)) {
    source.rows[step.at.line - 1]?.classList.add("on-trace");
  }
  row?.after(element("div", "callout", message));
  row?.scrollIntoView({ block: "center" });
}

function showFinding(finding, callers) {
  detail.replaceChildren(
    element("p", "muted", severityOf(finding), `${finding.rule}, from ${finding.analysis}`),
    element("h2", "", finding.message),
    where(finding.at),
  );
  if (finding.programs.length > 0) {
    detail.append(element("p", "muted", `In ${finding.programs.join(", ")}`));
  }
  if (finding.waiver) {
    detail.append(element("p", "muted", finding.waiver.reason ? `Suppressed: ${finding.waiver.reason}` : "In the baseline"));
  }
  point(finding.at, finding.message, finding.trace);
  move = () => {};
  if (finding.trace.length > 0) showTrace(finding.trace);
  if (finding.input.length > 0) showPlaces("Input", finding.input);
  if (callers.length > 1) showPlaces("Callers", callers.map((at) => ({ at, message: "leads to this finding" })));
}

function showPlaces(title, places) {
  const rows = places.map(({ at, message }) => button("item", () => point(at, message), message, where(at)));
  detail.append(element("h3", "", title), ...rows);
}

function showTrace(trace) {
  let current = -1;
  const list = element("ol", "");
  const previous = button("", () => move(-1), "← Back");
  const next = button("", () => move(1), "Next →");
  const steps = trace.map((step, number) => {
    const item = button("item step", () => go(number), `${number + 1}. ${step.message}`, where(step.at));
    list.append(element("li", "", item));
    return item;
  });

  function go(number) {
    if (!trace[number]) return;
    current = number;
    makeCurrent(list, steps[number]);
    steps[number].scrollIntoView({ block: "nearest" });
    point(trace[number].at, `Step ${number + 1} of ${trace.length}: ${trace[number].message}`, trace);
    previous.disabled = number === 0;
    next.disabled = number === trace.length - 1;
  }

  previous.disabled = true;
  move = (by) => go(current + by);
  detail.append(element("div", "stepper", element("h3", "", "Trace"), previous, next), list);
}

function showAssumption({ subject, at }) {
  const message = `${subject} was not seen, so it was treated conservatively`;
  detail.replaceChildren(element("p", "muted", "assumption"), element("h2", "", message), where(at));
  point(at, message);
  move = () => {};
}

const items = [];

function reveal(item) {
  for (let fold = item.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

function addItem(group, show, ...children) {
  const number = items.length + 1;
  const choose = () => {
    reveal(items[number - 1]);
    makeCurrent(index, items[number - 1]);
    history.replaceState(null, "", `#${number}`);
    show();
  };
  items.push(button("item", choose, ...children));
  group.append(items.at(-1));
}

// The findings of one cause are folded under it.
function addEntry(group, entry) {
  const findings = entry.findings.map((position) => data.findings[position]);
  let parent = group;
  if (entry.cause) {
    const heading = headingOf(entry, entry.subject || findings[0].rule, findings[0]);
    const message = `${entry.cause.message} (${findings.length} findings)`;
    parent = element("details", "entry", element("summary", "", heading, message, where(entry.cause.at)));
    group.append(parent);
  }
  for (const finding of findings) {
    const heading = headingOf(finding, finding.subject || finding.rule, finding);
    addItem(parent, () => showFinding(finding, entry.callers), heading, finding.message, where(finding.at));
  }
}

function addGroup(title, size, open = false) {
  const group = element("details", "", element("summary", "", `${title} (${size})`));
  group.open = open;
  if (size > 0) index.append(group);
  return group;
}

function addFilter() {
  const filter = element("input", "");
  Object.assign(filter, { type: "search", placeholder: "Filter by subject, message or file", ariaLabel: "Filter" });
  filter.addEventListener("input", () => {
    const wanted = filter.value.toLowerCase();
    for (const item of items) {
      item.hidden = !item.textContent.toLowerCase().includes(wanted);
      if (wanted && !item.hidden) reveal(item);
    }
    for (const fold of index.querySelectorAll(".entry")) fold.hidden = !fold.querySelector(".item:not([hidden])");
  });
  index.append(filter);
}

addFilter();
for (const { title, open, entries } of groups) {
  const group = addGroup(title, entries.flatMap((entry) => entry.findings).length, open);
  for (const entry of entries) addEntry(group, entry);
}
const assumptions = addGroup("Assumptions", data.assumptions.length);
for (const assumption of data.assumptions) {
  addItem(assumptions, () => showAssumption(assumption), assumption.subject, where(assumption.at));
}

document.addEventListener("keydown", (event) => {
  if (event.target instanceof HTMLInputElement || event.altKey || event.metaKey) return;
  if (event.key === "ArrowLeft") move(-1);
  if (event.key === "ArrowRight") move(1);
});

const first = items[Number(location.hash.slice(1)) - 1] ?? items[0];
if (first) first.click();
else detail.append(element("h2", "", "Nothing was found"));
