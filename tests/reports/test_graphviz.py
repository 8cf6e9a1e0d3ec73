"""Has Graphviz draw the output of `--format dot`."""

from xml.etree import ElementTree

from project import MARKUP, ProjectTest


class Graphviz(ProjectTest):
    def drawn_text(self, arguments: str) -> list[str]:
        picture = self.call("dot", "-Tsvg", stdin=self.rabbit(f"solve {arguments} --format dot"))
        return [it.text or "" for it in ElementTree.fromstring(picture).findall(".//{*}text")]

    def test_labels_stay_text(self) -> None:
        label = MARKUP + ' "]; a -> b'
        escaped = label.replace("\\", "\\\\").replace('"', '\\"')
        self.write({"g.rbt": f'val edges = [("{escaped}", "end", 7)]'})
        self.assertCountEqual(self.drawn_text("g.rbt --graph edges"), ["edges", label, "end", "7"])

    def test_a_call_graph_passes_through_the_library(self) -> None:
        # With this many nodes, there are too many scopes to enumerate.
        numbers = "; ".join(f"succ {number}" for number in range(300))
        self.write({"a.ml": f"let f x = x\nlet g () = List.map f [{numbers}]\nlet unused () = g ()\nlet _ = g ()"})
        names = [text for text in self.drawn_text("call-graph a.ml --graph calls") if ":" not in text]
        self.assertCountEqual(names, ["CallGraph.calls", "A", "A.f", "A.g"])
