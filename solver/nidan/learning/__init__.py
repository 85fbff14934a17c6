"""Settings read from a ward's past rosters (`ward_setup`), and rules proposed from hand edits (`edits`)."""

__all__ = ["edits", "history", "ward_setup"]
