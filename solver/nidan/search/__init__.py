"""Finding rosters: the PuLP model, its engines and the fast search."""

__all__ = ["control", "engines", "highs", "model", "sat", "solve", "task", "tighten"]
