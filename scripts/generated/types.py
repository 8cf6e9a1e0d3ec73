"""The types of generated programs."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Base:
    name: str


@dataclass(frozen=True)
class Variable:
    """Only the signatures of polymorphic functions have these."""

    name: str


@dataclass(frozen=True)
class Applied:
    """A container, such as `list` or `ref`. A `table` is a `Hashtbl.t` with integer keys."""

    name: str
    element: "Type"


@dataclass(frozen=True)
class Tuple:
    parts: tuple["Type", ...]


@dataclass(frozen=True)
class Arrow:
    parameter: "Type"
    result: "Type"


@dataclass(frozen=True)
class Labelled:
    """A named function. Each label is `~name` or `?name`, and one positional parameter follows them."""

    labels: tuple[tuple[str, "Type"], ...]
    last: "Type"
    result: "Type"


@dataclass(frozen=True)
class Object:
    methods: tuple[tuple[str, "Type"], ...]


@dataclass(eq=False)
class Declared:
    """Names are reused, but that of the module `home` is not. So there is always a way to name what it declares."""

    home: str
    name: str


@dataclass(eq=False)
class Field:
    name: str
    type: "Type"
    is_mutable: bool


@dataclass(eq=False)
class Constructor:
    name: str
    owner: "Type"
    arguments: tuple["Type", ...] = ()
    inline: tuple[Field, ...] = ()

    @property
    def is_constant(self) -> bool:
        return not self.arguments and not self.inline


@dataclass(eq=False)
class Record(Declared):
    fields: list[Field] = field(default_factory=list)


@dataclass(eq=False)
class Variant(Declared):
    """The first constructor is constant, which ends recursion."""

    constructors: list[Constructor] = field(default_factory=list)


@dataclass(eq=False)
class Tags(Variant):
    """A polymorphic variant type. Each name has its backquote."""


@dataclass(eq=False)
class Extensible(Variant):
    """It has more constructors than its own, wherever a scope adds some."""


@dataclass(eq=False)
class Package(Declared):
    """A module type, and the type of the first-class modules that have it."""

    values: dict[str, "Type"] = field(default_factory=dict)
    exceptions: list[Constructor] = field(default_factory=list)


Type = Base | Variable | Applied | Tuple | Arrow | Labelled | Object | Declared

UNIT, INT, BOOL, STRING = Base("unit"), Base("int"), Base("bool"), Base("string")
EXN = Extensible("Stdlib", "exn")
EXN.constructors += [Constructor("Exit", EXN), Constructor("Not_found", EXN), Constructor("Failure", EXN, (STRING,))]


def holds_code(kind: Type) -> bool:
    """Whether using a value of this type can run code of the program."""
    match kind:
        case Base():
            return False
        case Applied(name, element):
            return name == "Lazy.t" or holds_code(element)
        case Tuple(parts):
            return any(map(holds_code, parts))
        case Record():
            return any(holds_code(member.type) for member in kind.fields)
        case Variant() if not isinstance(kind, Extensible):
            held = [part for case in kind.constructors for part in case.arguments]
            held += [member.type for case in kind.constructors for member in case.inline]
            return any(holds_code(part) for part in held if part is not kind)
    return True
