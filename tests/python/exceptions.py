# A program to analyze, whose faults are there on purpose.
# ruff: noqa
# mypy: ignore-errors

def handler_reads(f):
    step = 0  # no-warn
    try:
        f()
        step = 1  # no-warn
        f()
        step = 2
    except ValueError:
        print(step)


def handler_keeps_the_old_value(f):
    x = None  # no-warn
    try:
        x = f()
    except ValueError:
        pass
    return x


def every_path_assigns(f):
    x = None  # must-warn: x
    try:
        x = f()
    except ValueError as error:  # must-warn: error
        x = 0
    except KeyError as error:  # no-warn
        x = error
    return x


def else_is_not_guarded(f):
    x = 0
    try:
        f()
    except ValueError:
        print(x)
    else:
        x = 1  # must-warn: x
        f()


def finally_reads(f):
    done = False  # no-warn
    try:
        f()
        done = True  # no-warn
        return 1
    finally:
        print(done)


def finally_goes_on_raising(f):
    x = None  # must-warn: x
    try:
        x = f()
    finally:
        f()
    return x


def finally_goes_on_breaking(f):
    while True:
        try:
            x = 1  # no-warn
            break
        finally:
            y = 1  # no-warn
        x = y = 2  # no-warn
        print(x, y)
    return x, y


def finally_overwrites(f):
    try:
        x = f()  # must-warn: x
    finally:
        x = 0
    return x


def nested(f):
    try:
        try:
            f()
        finally:
            x = 1  # no-warn
        x = 2
    except ValueError:
        print(x)


def groups(f):
    x = 0
    try:
        f()
    except* ValueError:
        x = 1  # no-warn
    except* KeyError:
        print(x)


def swallowed(manager, f):
    x = None  # no-warn
    with manager:
        x = f()
    return x


def context_variables(manager):
    with manager as unused, manager as used:  # must-warn: unused
        print(used)
    with (manager as alone):  # must-warn: alone
        pass
