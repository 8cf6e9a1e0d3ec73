# A program to analyze, whose faults are there on purpose.
# ruff: noqa
# mypy: ignore-errors

def indented_less_inside_brackets(f):
    """A ( in a string opens nothing."""
    read = 1  # no-warn
    unread = (f('\')', "#") +  # must-warn: unread
  read)
    return f
