"""Excel cannot undo a macro, so every change to a workbook is recorded and can be taken back."""

__all__ = ["history", "journal"]
