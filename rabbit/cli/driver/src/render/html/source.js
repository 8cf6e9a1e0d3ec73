// The pane of source, which both views share. Whatever comes from the data is added as text, never as markup.

const data = JSON.parse(document.getElementById("data").textContent);
const [index, detail, pane] = ["index", "detail", "source"].map((id) => document.getElementById(id));
document.getElementById("summary").textContent = data.summary;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function button(className, action, ...children) {
  const made = element("button", className, ...children);
  made.addEventListener("click", action);
  return made;
}

function where(at) {
  return element("span", "where", at ? `${data.files[at.file].path}:${at.line}:${at.column}` : "the whole program");
}

function makeCurrent(container, chosen) {
  container.querySelector("[aria-current]")?.removeAttribute("aria-current");
  chosen?.setAttribute("aria-current", "true");
}

const source = {
  file: null,
  lines: [],
  rows: [],
  marked: null,
  // What a line holds, given its number and its characters. A view may replace it.
  decorate: (number, letters) => letters,

  open(file) {
    const { path, text, isModel } = data.files[file] ?? { path: "", text: "" };
    document.getElementById("path").textContent = isModel ? `${path} (a model, not the library's code)` : path;
    this.file = file;
    this.marked = null;
    this.lines = text ? text.replace(/\n$/, "").split("\n") : [];
    this.rows = this.lines.map((_, offset) => {
      const row = element("div", "line");
      row.dataset.number = offset + 1;
      return row;
    });
    pane.replaceChildren();
    this.rows.forEach((row, offset) => {
      this.fill(offset + 1);
      pane.append(row);
    });
  },

  // Columns count characters, where the indexes of a string count UTF-16 units.
  fill(number, at) {
    const pieces = this.decorate(number, Array.from(this.lines[number - 1]));
    const [start, end] = at ? [at.column - 1, at.column - 1 + at.length] : [0, 0];
    const row = this.rows[number - 1];
    row.replaceChildren(run(pieces.slice(0, start)));
    if (at) row.append(element("mark", "", run(pieces.slice(start, end))));
    row.append(run(pieces.slice(end)));
    row.classList.toggle("current", Boolean(at));
  },

  // Marks a place, and returns its row.
  show(at) {
    if (this.file !== (at?.file ?? null)) this.open(at?.file ?? null);
    if (this.marked) this.fill(this.marked);
    pane.querySelector(".callout")?.remove();
    const row = at && this.rows[at.line - 1];
    this.marked = row ? at.line : null;
    if (row) this.fill(at.line, at);
    return row;
  },
};

// Characters and elements as one fragment, with neighbouring characters in one text node.
function run(pieces) {
  const fragment = document.createDocumentFragment();
  let text = "";
  for (const piece of pieces) {
    if (typeof piece === "string") {
      text += piece;
    } else {
      fragment.append(text, piece);
      text = "";
    }
  }
  fragment.append(text);
  return fragment;
}
