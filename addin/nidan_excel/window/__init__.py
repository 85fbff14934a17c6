"""The way to work where macros are forbidden: a small window that presses the same buttons on a file."""

__all__ = ["main"]
