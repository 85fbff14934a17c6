"""Settings read from a ward's past rosters (`ward_setup`), and rules proposed from hand edits (`edits`)."""
