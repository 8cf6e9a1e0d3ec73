// The view of a solution: the source, underlined where a node starts that a value says something about.

// The value whose nodes are underlined, or `null` for all of them.
let chosenValue = null;

const nodesByLine = Map.groupBy(data.nodes, ({ at }) => `${at.file}:${at.line}`);
const factsOf = (node) => node.facts.filter((fact) => chosenValue === null || fact.value === chosenValue);
const isWordLetter = (letter) => typeof letter === "string" && /[\p{L}\p{N}_']/u.test(letter);

// The word at which nodes start becomes their handle. It keeps its first slot, so columns stay as they are.
source.decorate = (number, letters) => {
  const nodes = (nodesByLine.get(`${source.file}:${number}`) ?? []).filter((node) => factsOf(node).length > 0);
  const byStart = Map.groupBy(nodes, ({ at }) => at.column - 1);
  for (const [start, starting] of byStart) {
    let end = start + 1;
    while (isWordLetter(letters[start]) && isWordLetter(letters[end]) && !byStart.has(end)) end += 1;
    const handle = element("span", "node", letters.slice(start, end).join(""));
    Object.assign(handle, { tabIndex: 0, role: "button", title: starting.map((node) => node.name).join(", ") });
    handle.addEventListener("click", () => showNodes(starting));
    handle.addEventListener("keydown", (event) => event.key === "Enter" && showNodes(starting));
    letters.fill("", start, end)[start] = handle;
  }
  return letters;
};

// Several nodes may start at one place. The outermost comes first.
function showNodes(nodes) {
  detail.replaceChildren(where(nodes[0].at));
  for (const node of nodes) {
    const choose = () => {
      makeCurrent(detail, heading);
      source.show(node.at);
    };
    const heading = button("item", choose, element("strong", "", node.name));
    detail.append(heading);
    for (const { value, key, text } of factsOf(node)) {
      const name = data.values[value].name + (key === node.name ? "" : ` at ${key}`);
      detail.append(element("div", "value", element("div", "muted", name), text));
    }
  }
  detail.querySelector(".item").click();
}

function chooseValue(value, item) {
  chosenValue = value;
  makeCurrent(index, item);
  source.open(source.file);
  const hint = data.nodes.length > 0 ? "Choose an underlined place to see the solution there." : "No value is about a node.";
  detail.replaceChildren(element("p", "muted", hint));
}

function addValue(name, value) {
  const item = button("item", () => chooseValue(value, item), name);
  index.append(item);
  return item;
}

if (data.files.length > 1) {
  const chooser = element("select", "");
  chooser.ariaLabel = "File";
  data.files.forEach(({ path }) => chooser.append(element("option", "", path)));
  chooser.addEventListener("change", () => source.open(chooser.selectedIndex));
  index.append(chooser);
}
index.append(element("h3", "", "Values"));
const everyValue = addValue("All values", null);
data.values.forEach(({ name, whole }, number) => {
  addValue(name, number);
  if (whole !== null) index.append(element("div", "value", whole));
});
source.file = data.files.length > 0 ? 0 : null;
everyValue.click();
