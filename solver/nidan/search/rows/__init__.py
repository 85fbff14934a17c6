"""The search over whole rows: a graph for each nurse, and blends of rows that are rounded into rosters."""

__all__ = ["blend", "graphs", "program"]
