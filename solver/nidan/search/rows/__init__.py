"""Column generation over whole rows of nights."""

__all__ = ["graphs", "listed", "paths", "pool", "team"]
