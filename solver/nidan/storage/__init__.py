"""The ward file, and reading and writing any file safely."""

__all__ = ["disk", "ward_file"]
