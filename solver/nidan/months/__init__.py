"""From one period to the next: what is carried over, and what has changed."""

__all__ = ["differences", "forward", "next_month", "sentences"]
