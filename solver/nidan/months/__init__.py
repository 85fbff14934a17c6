"""From one period to the next: what is carried over, and what has changed."""
