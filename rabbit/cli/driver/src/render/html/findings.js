// The view of findings: a list, and the trace of the chosen one as steps. `#3` in the address is the third.

const isActive = (severity) => (finding) => !finding.waiver && finding.severity === severity;
const groups = [
  { title: "Errors", open: true, holds: isActive("error") },
  { title: "Warnings", open: true, holds: isActive("warning") },
  { title: "Notes", holds: isActive("note") },
  { title: "Suppressed", holds: (finding) => finding.waiver?.kind === "suppressed" },
  { title: "In the baseline", holds: (finding) => finding.waiver?.kind === "baseline" },
];

// Moves along the chosen finding's trace.
let move = () => {};

function severityOf(finding) {
  return element("span", `severity ${finding.severity}`, finding.severity);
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

function showFinding(finding) {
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

function addItem(group, show, ...children) {
  const number = items.length + 1;
  const choose = () => {
    group.open = true;
    makeCurrent(index, items[number - 1]);
    history.replaceState(null, "", `#${number}`);
    show();
  };
  items.push(button("item", choose, ...children));
  group.append(items.at(-1));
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
      if (wanted && !item.hidden) item.parentElement.open = true;
    }
  });
  index.append(filter);
}

addFilter();
for (const { title, open, holds } of groups) {
  const members = data.findings.filter(holds);
  const group = addGroup(title, members.length, open);
  for (const finding of members) {
    const heading = element("div", "", severityOf(finding), element("strong", "", finding.subject || finding.rule));
    addItem(group, () => showFinding(finding), heading, finding.message, where(finding.at));
  }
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
