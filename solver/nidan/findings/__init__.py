"""A roster's breaches, sorted and put into words."""

__all__ = ["topics", "unavoidable", "unplaced", "verdicts", "wording"]
