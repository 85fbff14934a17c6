"""What every sheet is read and written with: pages, tables and typed values."""

__all__ = ["colours", "listing", "names", "notes", "page", "priority", "table", "values"]
