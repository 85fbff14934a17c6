"""Simulated annealing over rows held as bits, compiled by Numba."""

__all__ = ["bits", "chain", "costs", "layout", "moves", "tables"]
