# A program to analyze, whose faults are there on purpose.
# ruff: noqa
# mypy: ignore-errors

setting = 1  # no-warn
setting = 2


class Attributes:
    size = 1  # no-warn

    def method(self):
        size = 2  # must-warn: size


def assigns_a_global():
    global setting
    setting = 3  # no-warn


def closure_reads_later():
    x = 0  # must-warn: x
    x = 1  # no-warn
    def read():
        return x
    x = 2  # no-warn
    return read


def closure_in_a_loop(items, keep):
    for item in items:
        x = item  # no-warn
        keep(None)
        x = 0
        keep(lambda: x)


def counter():
    count = 0  # no-warn
    def step():
        nonlocal count
        count += 1  # no-warn
    return step


def shadowed():
    a = b = c = d = 0  # must-warn: a, b, c, d
    def inner(a):
        global c
        b = 1
        return a, b, c, lambda *d: d
    return inner


def defaults_are_read_at_once():
    x = 1  # no-warn
    def inner(x=x):
        return x
    x = 2  # must-warn: x
    return inner


def comprehensions(rows):
    row = None  # must-warn: row
    scale = 2  # no-warn
    cell = rows  # no-warn
    result = [scale * row for row in rows], {cell for cell in cell}
    scale = 3  # must-warn: scale
    return result


def generators_run_later(rows):
    lazy = (scale * row for row in rows)
    scale = 3  # no-warn
    rows = None  # must-warn: rows
    return lazy


def classes_hide_nothing():
    x = 1  # no-warn
    y = 1  # no-warn
    class Inner:
        x = y
        def get(self):
            return x
    y = 2  # must-warn: y
    return Inner


def reflection(template, namespace):
    name = 1  # no-warn
    print(template % locals())
    late = 2  # must-warn: late
    exec(template, namespace)
