"""Small windows in Tk, for what neither Excel nor xlwings can show."""

__all__ = ["apart", "widgets"]
