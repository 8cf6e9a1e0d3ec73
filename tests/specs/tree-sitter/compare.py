# A program to analyze, whose faults are there on purpose.
# ruff: noqa
# mypy: ignore-errors

ok = low < f(x) is not None
