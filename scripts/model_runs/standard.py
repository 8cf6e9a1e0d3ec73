"""The standard library, whose types the other libraries use too."""

from .library import Library, words

# Those that act on the system, or that can crash on a wrong argument, are left out.
MODULES = words(
    """Stdlib Array Bool Buffer Bytes Char Digest Either Filename Float Float.Array Fun Hashtbl Int Int32 Int64 Lazy
    List Nativeint Option Queue Random Random.State Result Scanf Seq Stack Str Stream String Uchar Weak
    IntMap IntSet IntTable"""
)
LABELLED = ["ArrayLabels", "BytesLabels", "Float.ArrayLabels", "ListLabels", "StringLabels"]

PRELUDE = """module IntMap = Map.Make (Int)
module IntSet = Set.Make (Int)
module IntTable = Hashtbl.Make (struct type t = int let equal = Int.equal let hash n = n end)
"""

STRINGS = ['""', '"a"', '"12"', '"ab.a\\\\ $(x"', '"0123456789abcdef"']
CONSTANTS = {
    "int": ["0", "1", "(-1)", "2", "(-2)", "9", "300"],
    "bool": ["true", "false"],
    "unit": ["()"],
    "char": ["'a'", "'\\255'"],
    "float": ["0.", "(-1.5)", "nan"],
    "int32": ["0l", "Int32.min_int"],
    "int64": ["0L", "Int64.min_int"],
    "nativeint": ["0n", "Nativeint.min_int"],
    "exn": ["Exit"],
    "string": STRINGS,
    "bytes": [f"(Bytes.of_string {text})" for text in STRINGS],
    "in_channel": ['(open_in "empty")', '(open_in "lines")', '(let c = open_in "lines" in close_in c; c)'],
    "out_channel": ['(open_out "out")', '(let c = open_out "out" in close_out c; c)'],
    "Buffer.t": ["(Buffer.create 0)", '(Buffer.of_seq (String.to_seq "abc"))'],
    "Uchar.t": ["Uchar.min", "Uchar.max", "(Uchar.of_int 0xD7FF)"],
    "Random.State.t": ["(Random.State.make [||])"],
    "Str.regexp": ['(Str.regexp "a")', '(Str.regexp "\\\\(x\\\\)?")'],
    "IntSet.t": ["IntSet.empty", "(IntSet.of_list [0; 1])"],
    "Float.Array.t": ["(Float.Array.make 0 0.)", "(Float.Array.make 2 0.)"],
}
ALIASES = {
    "int": ["Int.t", "IntSet.elt", "IntMap.key", "IntTable.key"],
    "bool": ["Bool.t"],
    "char": ["Char.t"],
    "float": ["Float.t"],
    "int32": ["Int32.t"],
    "int64": ["Int64.t"],
    "nativeint": ["Nativeint.t"],
    "string": ["String.t", "StringLabels.t", "Digest.t"],
    "bytes": ["Bytes.t", "BytesLabels.t"],
    "Float.Array.t": ["Float.ArrayLabels.t"],
}
CONTAINERS = {
    "list": ["[]", "[X]", "[X; Y]"],
    "array": ["[||]", "[|X|]", "[|X; Y|]"],
    "option": ["None", "(Some X)"],
    "ref": ["(ref X)"],
    "result": ["(Ok X)", "(Error V)"],
    "Either.t": ["(Either.Left X)", "(Either.Right V)"],
    "lazy_t": ["(lazy X)", "(lazy (raise Exit))"],
    "Lazy.t": ["(lazy X)", "(lazy (raise Exit))"],
    "Seq.t": ["Seq.empty", "(List.to_seq [X; Y])", "(fun () -> raise Exit)"],
    "Stream.t": ["(Stream.of_list [])", "(Stream.of_list [X; Y])"],
    "Queue.t": ["(Queue.create ())", "(Queue.of_seq (Seq.return X))"],
    "Stack.t": ["(Stack.create ())", "(Stack.of_seq (Seq.return X))"],
    "Weak.t": ["(Weak.create 0)", "(Weak.create 2)"],
    "Hashtbl.t": ["(Hashtbl.create 0)", "(Hashtbl.of_seq (Seq.return (0, V)))"],
    "IntTable.t": ["(IntTable.create 0)", "(IntTable.of_seq (Seq.return (0, X)))"],
    "IntMap.t": ["IntMap.empty", "(IntMap.singleton 0 X)", "(IntMap.singleton 1 Y)"],
}

STANDARD = Library(
    "stdlib",
    MODULES,
    prelude=PRELUDE,
    skipped=r"unsafe|exit|\.(format|dump)$|^input_value|^(print|prerr|read|open|Filename\.(open_)?temp)_",
    constants=CONSTANTS,
    containers=CONTAINERS,
    aliases={alias: name for name, aliases in ALIASES.items() for alias in aliases},
)
