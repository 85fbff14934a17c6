"""Each command: read the input, call the action, write the output, print."""

__all__: list[str] = []
