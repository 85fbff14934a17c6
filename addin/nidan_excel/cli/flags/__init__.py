"""Each command's flags, in a module named like the one in `commands` that runs it. All load quickly."""
