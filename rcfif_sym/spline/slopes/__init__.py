"""Slopes at the knots, estimated from the data."""

from rcfif_sym.spline.slopes.rules import (
    RULES,
    arithmetic,
    backward,
    forward,
    geometric,
    harmonic,
    high_order,
    rule_named,
)

__all__ = [
    "RULES",
    "arithmetic",
    "backward",
    "forward",
    "geometric",
    "harmonic",
    "high_order",
    "rule_named",
]
