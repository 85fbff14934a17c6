"""Each command's flags, in a module named like the one in `commands` that runs it. All load quickly."""

__all__ = [
    "batch",
    "computer",
    "editing",
    "exporting",
    "importing",
    "learning",
    "solving",
    "window",
    "workbooks",
]
