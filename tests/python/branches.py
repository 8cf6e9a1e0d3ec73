# A program to analyze, whose faults are there on purpose.
# ruff: noqa
# mypy: ignore-errors

def overwritten(f):
    x = 1  # must-warn: x
    x = 2
    unused = f()  # must-warn: unused
    _ignored = f()  # no-warn
    return x


def both_branches(c):
    x = 0  # must-warn: x
    y = 0  # no-warn
    if c:
        x = y = 1
    elif c is None:
        x = 2
    else:
        x = 3
    return x, y


def leaves(c):
    x = 1  # no-warn
    if c:
        x = 2  # must-warn: x
        return 0
    elif c is None:
        x = 3  # must-warn: x
        raise ValueError
    return x


def parameter(x):
    x = 1  # must-warn: x


def augmented(items, n):
    total = 0  # no-warn
    total += n  # must-warn: total
    items += [n]  # no-warn


def chained(node, new):
    node = node.next = new  # no-warn


def annotated():
    Alias = int  # no-warn
    declared: int
    x: Alias = 1  # must-warn: x


def attributes_are_not_reads(o):
    name = 1  # must-warn: name
    key = 2  # must-warn: key
    width = 3  # no-warn
    return o.name, o(key=0), f"{o:{width}}"


def unpacked(pair, table):
    first, (second, *rest) = pair  # must-warn: first, rest
    index = 0  # no-warn
    table[index] = second


def deleted(f):
    big = f()  # no-warn
    del big


def defined_again():
    json = None  # must-warn: json
    import json
    helper = None  # must-warn: helper
    def helper():
        pass
    return json, helper


def walrus(f, c):
    m = None  # must-warn: m
    if (m := f()) is not None:
        return m
    k = None  # no-warn
    if c and (k := f()):
        pass
    print(k)
    if unused := f():  # must-warn: unused
        pass


def matched(v, limit):
    kind = None  # must-warn: kind
    Point = type(v)  # no-warn
    match v:
        case Point(x=0):
            kind = 1
        case [n] if n > limit:
            kind = 2
        case _:
            kind = 3
    other = None  # no-warn
    match v:
        case 1:
            other = 1
    return kind, other


def captured_by_a_pattern(v):
    x = 0  # no-warn; it is dead, but a name in a pattern counts as read
    match v:
        case x:
            return x


def releases(self, f):
    """Notes need no mention, and warnings do."""
    big = f()
    f(big, self)
    big = self = None
