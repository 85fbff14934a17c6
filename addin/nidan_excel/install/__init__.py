"""Connecting Excel to this installation, and finding out why it is not connected."""

__all__ = ["computer", "connect", "doctor", "rehearsal", "report"]
