"""Building a new workbook."""

__all__ = ["build", "buttons", "macros", "style", "upgrade"]
