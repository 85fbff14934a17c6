"""Building a new workbook."""

__all__ = ["build", "buttons", "macros", "rule_topics", "style", "upgrade"]
