"""Why there is no roster, and the ways out."""

__all__ = ["check", "closest", "conflict", "demands"]
