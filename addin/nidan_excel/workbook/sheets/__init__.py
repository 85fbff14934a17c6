"""One module for each tab of settings or results: its layout, reading and writing."""

__all__ = [
    "alternatives",
    "bans",
    "basics",
    "cover",
    "exceptions",
    "feedback",
    "guide",
    "holidays",
    "own_rules",
    "pairs",
    "record",
    "rules",
    "sequences",
    "staff",
    "symbols",
]
