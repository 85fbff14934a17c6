"""The kinds of rule, and the catalogue of night and day rules."""

__all__ = [
    "bounds",
    "breaches",
    "catalogue",
    "clauses",
    "earlier",
    "kinds",
    "limits",
    "loans",
    "own",
    "presets",
    "score",
    "sets",
    "stage",
    "statuses",
    "tally",
    "validate",
    "wishes",
    "wording",
]
