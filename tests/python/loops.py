# A program to analyze, whose faults are there on purpose.
# ruff: noqa
# mypy: ignore-errors

def carried(items):
    previous = None  # no-warn
    for item in items:
        print(previous)
        previous = item  # no-warn


def may_not_run(items):
    item = None  # no-warn
    for item in items:
        pass
    return item


def unused_counter(n):
    for i in range(n):  # must-warn: i
        print()


def loop_else(items):
    found = None  # must-warn: found
    for item in items:
        if item:
            found = item  # no-warn
            break
    else:
        found = 0
    return found


def break_skips_else(c):
    while c():
        x = 1  # must-warn: x
        break
    else:
        print(x)


def else_breaks_the_outer_loop(rows):
    for row in rows:
        x = 0  # must-warn: x
        while row():
            pass
        else:
            x = 1  # no-warn
            break
        x = 2
    return x


def continues(c):
    x = 0
    while c(x):
        x = 1  # no-warn
        if c():
            continue
        x = 2  # must-warn: x
        x = 3


def endless(read):
    line = None  # must-warn: line
    while True:
        line = read()
        if line:
            break
    return line


async def asynchronous(source):
    last = None  # no-warn
    async for last in source:
        pass
    return last
